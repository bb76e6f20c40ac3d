import assert from 'node:assert/strict';
import { blockLength } from '../../../src/codec/container/format.ts';
import { compress, readBlocks } from '../../../src/codec/container/whole.ts';
import { assertRoundTrip } from './checks.mjs';
import { periodic, pseudoText, randomBytes } from '../../inputs.mjs';

const methodsOf = (file) => readBlocks(file).blocks.map((block) => block.method);

describe('auto', () => {
  it('grows random bytes by at most 32 bytes and 0.01%', () => {
    for (const length of [0, 1, 2, 127, 128, 4000, 16_384, 16_385, 100_000, 2 * blockLength('auto') + 1]) {
      const growth = assertRoundTrip(randomBytes(length, length), { method: 'auto' }).length - length;
      assert.ok(growth <= 32 + length / 10_000, `${length} bytes grew by ${growth}`);
    }
  });

  it('finds a distant repeat in bytes that look random in pairs', () => {
    const input = periodic(600_000, randomBytes(300_000));
    assert.ok(assertRoundTrip(input, { method: 'auto' }).length < 0.8 * input.length);
  });

  it('is no larger than the other methods on a small input', () => {
    for (const input of [pseudoText(200), pseudoText(16_000), randomBytes(5000, 1, 5)]) {
      for (const method of ['paper', 'context', 'sorted'])
        assert.ok(compress(input).length <= compress(input, { method }).length, `${method}, ${input.length} bytes`);
    }
  });

  it('chooses for each block', () => {
    const input = Buffer.concat([randomBytes(blockLength('auto')), periodic(60_000, pseudoText(20_000))]);
    assert.deepEqual(methodsOf(assertRoundTrip(input, { method: 'auto' })), ['stored', 'sorted']);
  });
});
