import assert from 'node:assert/strict';
import { crc32 as zlibCrc32 } from 'node:zlib';
import { log2 } from '../../../src/codec/coding/logarithm.ts';
import { crc32 } from '../../../src/codec/coding/portable-crc32.ts';
import { compress, decompress } from '../../../src/codec/container/whole.ts';
import { withArena } from '../../../src/codec/wasm/arena.ts';
import { pseudoText, randomBytes } from '../../inputs.mjs';

describe('what makes the bytes the same everywhere', () => {
  it("the CRC kernel agrees with zlib's, at any length and continued", () => {
    const bytes = randomBytes(70_000);
    for (const length of [...Array(40).keys(), 32_767, 32_768, 32_769, 69_999])
      for (const before of [0, 0xdeadbeef]) {
        const piece = bytes.subarray(1, 1 + length);
        assert.equal(crc32(piece, before), zlibCrc32(piece, before));
      }
  });

  it("the logarithm is within a billionth of the engine's", () => {
    for (let value = 2 ** -30; value <= 2 ** 31; value *= 1.37)
      assert.ok(Math.abs(log2(value) - Math.log2(value)) < 2e-9, `at ${value}`);
  });
});

describe('arenas', () => {
  it('keep their bytes while another method runs within, and reserve only while innermost', () => {
    const mine = randomBytes(100_000);
    withArena((outer) => {
      const address = outer.copy(mine);
      decompress(compress(pseudoText(100_000)));
      assert.deepEqual(outer.bytes(address, mine.length), mine);
      withArena(() => assert.throws(() => outer.reserve(1), /innermost/));
    });
  });
});
