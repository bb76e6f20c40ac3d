import assert from 'node:assert/strict';
import { blockLength, maxBlockLength, MIB } from '../../../src/codec/container/format.ts';
import { compress, decompress, readBlocks } from '../../../src/codec/container/whole.ts';
import { METHODS } from '../../../src/codec/options.ts';
import { encodeSorted } from '../../../src/codec/sorted/block.ts';
import { assertBothDecode, assertRoundTrip, assertSameItems } from './checks.mjs';
import { blockOf, sealed } from './forge.mjs';
import { periodic, pseudoText, repeatedByte } from '../../inputs.mjs';

const around = (length) => [length - 1, length, length + 1];

for (const [kind, generate] of [
  ['text', (length) => periodic(length, pseudoText(MIB + 1))],
  ['one repeated byte', repeatedByte],
]) {
  describe(`lengths at a boundary, with ${kind}`, () => {
    let source;
    before(() => (source = generate(blockLength('paper') + 1)));
    after(() => (source = undefined));

    for (const method of METHODS) {
      it(`${method} starts a second block only past its block size`, () => {
        const size = blockLength(method);
        const cuts = around(size).map((length) => {
          const file = assertRoundTrip(source.subarray(0, length), { method, order: 1 });
          return readBlocks(file).blocks.map((block) => block.length);
        });
        assert.deepEqual(cuts, [[size - 1], [size], [size, 1]]);
      });
    }

    it('context fills a block with a deeper tree', () => {
      assertRoundTrip(source.subarray(0, blockLength('context') + 1), { method: 'context', order: 3 });
    });

    it('a sorted block of the largest length is read, though the encoder cuts sooner', () => {
      const content = source.subarray(0, maxBlockLength('sorted'));
      assertSameItems(decompress(sealed(blockOf('sorted', content, encodeSorted(content, 1).body))), content);
    });

    it('context has 4 lanes from 32 KiB, whatever the quarters leave over', () => {
      for (const extra of [-1, 0, 1, 2, 3, 4, 9, 15, 16]) {
        const input = source.subarray(0, 32_768 + extra);
        const file = compress(input, { method: 'context', order: 1 });
        assert.equal(readBlocks(file).blocks[0].body[0], extra < 0 ? 1 : 4);
        assertBothDecode(file, input);
      }
    });

    it('sorted has a start row for every 100,000 bytes', () => {
      for (const length of [...around(100_000), ...around(200_000)]) {
        const input = source.subarray(0, length);
        assertBothDecode(compress(input, { method: 'sorted' }), input);
      }
    });
  });
}
