import assert from 'node:assert/strict';
import { blockLength } from '../../../src/codec/container/format.ts';
import { compress, readBlocks } from '../../../src/codec/container/whole.ts';
import { assertRoundTrip } from './checks.mjs';
import { periodic, pseudoText, randomBytes, seededRandom } from '../../inputs.mjs';

const methodsOf = (file) => readBlocks(file).blocks.map((block) => block.method);
const bodySize = (input, options) => readBlocks(compress(input, options)).blocks[0].body.length;

describe('auto', () => {
  it('grows random bytes by at most 32 bytes and 0.01%', () => {
    for (const length of [0, 1, 2, 127, 128, 4000, 16_384, 16_385, 100_000, 2 * blockLength({ method: 'auto' }) + 1]) {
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
        assert.ok(bodySize(input) <= bodySize(input, { method }), `${method}, ${input.length} bytes`);
    }
  });

  it('codes by pairs what has no repeats to sort', () => {
    assert.deepEqual(methodsOf(assertRoundTrip(randomBytes(300_000, 1, 64), { method: 'auto' })), ['context']);
  });

  it('is no larger with the preset best', () => {
    // On these prices the thorough search alone loses two bytes.
    const below = seededRandom(12);
    let cents = 100_000;
    const row = (_, day) => `${day},${(cents += below(200) - 100) / 100},${(cents + below(90)) / 100},${below(5000)}\n`;
    const prices = Buffer.from(Array.from({ length: 1500 }, row).join(''));
    for (const input of [prices, pseudoText(40_000), randomBytes(40_000, 1, 5), periodic(40_000, pseudoText(700))])
      assert.ok(assertRoundTrip(input, { preset: 'best' }).length <= compress(input).length);
  });

  it('chooses for each block', () => {
    const input = Buffer.concat([randomBytes(blockLength({ method: 'auto' })), periodic(60_000, pseudoText(20_000))]);
    assert.deepEqual(methodsOf(assertRoundTrip(input, { method: 'auto' })), ['stored', 'sorted']);
  });
});
