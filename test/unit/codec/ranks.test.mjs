import assert from 'node:assert/strict';
import { fromRanks } from '../../../src/codec/version-1/ranks.ts';
import { assertSameItems } from './checks.mjs';
import { plainRanks } from './version-1-steps.mjs';
import { allBytes, periodic, randomBytes, repeatedByte, runs } from '../../inputs.mjs';

for (const cautious of [false, true]) {
  describe(`version 1's ranks with the ${cautious ? 'cautious' : 'eager'} rule`, () => {
    function check(column) {
      assertSameItems(fromRanks(plainRanks(column, cautious), cautious, column.length), column, 'the column');
    }

    it('match a plain list at every rank', () => {
      for (const size of [2, 3, 15, 16, 17, 18, 31, 32, 33, 48, 256]) check(randomBytes(4000, size, size));
      check(periodic(1000, allBytes().reverse()));
      check(runs(5000, 1, 5));
    });

    it('code runs of every short length, and around each power of two up to 4 MiB', () => {
      const lengths = Array.from({ length: 70 }, (_, index) => index + 1);
      for (let power = 128; power <= 2 ** 22; power *= 2) lengths.push(power - 2, power - 1, power);
      for (const length of lengths) {
        check(repeatedByte(length, 0));
        if (length < 2 ** 18) check(repeatedByte(length + 3, 7).fill(200, -1));
      }
    });

    it('carry the list and an unfinished run from one slice of the symbols to the next', () => {
      for (let before = 2 ** 13 - 12; before <= 2 ** 13; before++) {
        const ranks = periodic(before, allBytes().reverse());
        check(Uint8Array.from([...ranks, ...repeatedByte(1000, 5), ...randomBytes(50, 1)]));
      }
      const overflowsEarly = new Uint16Array(3 * 2 ** 13).fill(2).fill(1, 0, 30);
      assert.throws(() => fromRanks(overflowsEarly, cautious, 2 ** 14), { code: 'CORRUPT' });
    });

    it('refuse symbols that give too few or too many bytes, however long the run', () => {
      const series = [[], [0], [0, 0, 2], ...[22, 31, 32, 33, 64].flatMap((n) => [0, 1].map((d) => Array(n).fill(d)))];
      for (const symbols of series)
        assert.throws(() => fromRanks(Uint16Array.from(symbols), cautious, 3), { code: 'CORRUPT' });
    });
  });
}
