// "Runs", in the "sorted" section of docs/format.md.
import { canonicalCode } from '../canonical-code.mjs';
import { Output } from '../output.mjs';
import { must } from '../reading.mjs';

/** Returns the column. */
export function readRuns(bits, { list, map, tables }, t) {
  const codes = tables.map(canonicalCode);
  const quick = new Array(256).fill(2048);
  const slow = new Array(256).fill(2048);
  const long = new Array(256).fill(0);
  let ranks = 0;
  let lengths = 0;
  let rank = 1;

  const column = new Output(t);
  while (column.position < t) {
    const b = list.shift();
    const context =
      32 * Math.min(15, (2 * long[b] + lengths) >> 8) + Math.min(31, (3 * quick[b] + 2 * slow[b] + 2 * ranks) >> 9);
    const symbol = bits.symbol(codes[map[context]]);
    const [r, l] = [symbol >> 5, symbol % 32];
    column.append(b, readLength(bits, l));
    rank = readRank(bits, r, rank);
    must(rank <= 255, 'a rank is at most 255');
    list.splice(rank, 0, b);
    quick[b] += (256 * r - quick[b]) >> 2;
    slow[b] += (256 * r - slow[b]) >> 5;
    long[b] += (256 * l - long[b]) >> 3;
    ranks += (256 * r - ranks) >> 2;
    lengths += (256 * l - lengths) >> 4;
  }
  return column.finish();
}

function readLength(bits, c) {
  return c < 8 ? readInHalfOctaves(bits, c) : 1 + 2 ** (c - 4) + bits.number(c - 4);
}

function readRank(bits, c, rankBefore) {
  if (c === 17) return rankBefore;
  return c === 16 ? 255 : readInHalfOctaves(bits, c);
}

function readInHalfOctaves(bits, c) {
  if (c < 4) return 1 + c;
  const w = (c >> 1) - 1;
  return 1 + ((2 + (c % 2)) << w) + bits.number(w);
}
