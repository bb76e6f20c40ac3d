// The Burrows-Wheeler transform. Row r stands for the r-th smallest suffix, and `column[r]` is the byte
// before that suffix; before the first byte comes the last.
import { add, at, clear, get, set } from './cells';
import { sortSuffixes } from './suffix-array';

/** As in core/sorted/block-sort.ts; a constant here, so that dividing by it is a multiplication. */
const SEGMENT: i32 = 100_000;

const nextRow = memory.data(256 * 4, 16);

/** Fills `column`, and `startRows` with the row of the suffix that each segment starts with. */
export function sortBlock(
  bytes: usize,
  length: i32,
  column: usize,
  startRows: usize,
  order: usize,
  spare: usize,
): void {
  sortSuffixes<u8>(bytes, length, 256, order, spare);
  for (let row = 0; row < length; row++) {
    const suffix = get(order, row);
    store<u8>(column + row, at<u8>(bytes, select(suffix, length, suffix > 0) - 1));
    if (u32(suffix) % u32(SEGMENT) == 0) set(startRows, suffix / SEGMENT, row);
  }
}

function linkRange(column: usize, links: usize, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    const byte = at<u8>(column, row);
    set(links, row, (add(nextRow, byte, 1) << 8) | byte);
  }
}

/** For each row: the row of the suffix one byte longer, shifted left by 8, with that byte. */
export function linkRows(column: usize, length: i32, wholeRow: i32, links: usize): void {
  clear(nextRow, 256);
  for (let row = 0; row < length; row++) add(nextRow, at<u8>(column, row), 1);
  for (let byte = 0, sum = 0; byte < 256; byte++) {
    const count = get(nextRow, byte);
    set(nextRow, byte, sum);
    sum += count;
  }
  // The whole block's row wraps to the shortest suffix, which is the first to start with its byte.
  linkRange(column, links, wholeRow, wholeRow + 1);
  linkRange(column, links, 0, wholeRow);
  linkRange(column, links, wholeRow + 1, length);
}

/** Writes the bytes at offsets `from - 1` down to `to` of the first `segments` segments, moving `rows` along. */
export function walk(links: usize, rows: usize, segments: i32, from: i32, to: i32, out: usize): void {
  for (let offset = from - 1; offset >= to; offset--) {
    for (let segment = 0, target = out + offset; segment < segments; segment++, target += SEGMENT) {
      const link = get(links, get(rows, segment));
      store<u8>(target, link);
      set(rows, segment, link >>> 8);
    }
  }
}
