// The Burrows-Wheeler transform. Row r stands for the r-th smallest suffix, and `column[r]` is the byte
// before that suffix; before the first byte comes the last.
import { scratch } from '../coding/scratch';
import { corrupt } from '../errors';
import { type Arena, inSlices, withArena } from '../wasm/arena';
import { kernel } from './block-sort.kernel.generated';
import { SEGMENT } from '../version-1/constants';

export interface SortedBlock {
  readonly column: Uint8Array;
  /** The row of the suffix that each segment starts with. */
  readonly startRows: Int32Array;
}

export function segmentCount(length: number): number {
  return Math.ceil(length / SEGMENT);
}

/** The column of the block in hand, in either direction. */
export const columnRoom = scratch(Uint8Array);

export function sortBlock(bytes: Uint8Array): SortedBlock {
  const { length } = bytes;
  return withArena((arena) => {
    const text = arena.copy(bytes);
    const sorted = arena.reserve(length);
    const starts = arena.reserve(4 * segmentCount(length));
    arena
      .load(kernel)
      .sortBlock(text, length, sorted, starts, arena.reserve(4 * length), arena.reserve(4 * (3 * length + 1024)));
    const column = columnRoom(length);
    column.set(arena.bytes(sorted, length));
    return { column, startRows: arena.ints(starts, segmentCount(length)).slice() };
  });
}

/** Returns the addresses of the column, which is then free to be overwritten, and of the links. */
function linkRows(arena: Arena, { column, startRows }: SortedBlock): [number, number] {
  const bytes = arena.copy(column);
  const links = arena.reserve(4 * column.length);
  arena.load(kernel).linkRows(bytes, column.length, startRows[0], links);
  return [bytes, links];
}

export function unsortBlock(block: SortedBlock, out: Uint8Array): void {
  const { startRows } = block;
  const segments = startRows.length;
  const lastLength = out.length - (segments - 1) * SEGMENT;
  withArena((arena) => {
    const [bytes, links] = linkRows(arena, block);
    // Each segment is walked backwards from the start of the next.
    const rows = arena.copy(startRows.map((_, segment) => startRows[(segment + 1) % segments]));
    const walk = (count: number, from: number, to: number): void =>
      inSlices(from - to, (done, size) =>
        arena.load(kernel).walk(links, rows, count, from - done, from - done - size, bytes),
      );
    walk(segments - 1, SEGMENT, lastLength);
    walk(segments, lastLength, 0);
    if (arena.ints(rows, segments).some((row, segment) => row !== startRows[segment])) {
      throw corrupt('a sorted block does not lead back to its start');
    }
    out.set(arena.bytes(bytes, out.length));
  });
}

/** For each byte of the block, the row of the column that holds it. */
export function rowsOfBytes(block: SortedBlock): Int32Array {
  const rows = new Int32Array(block.column.length);
  return withArena((arena) => {
    const links = arena.ints(linkRows(arena, block)[1], rows.length);
    block.startRows.forEach((row, segment) => (rows[(segment === 0 ? rows.length : segment * SEGMENT) - 1] = row));
    for (let offset = Math.min(SEGMENT, rows.length) - 1; offset > 0; offset--) {
      for (let at = offset; at < rows.length; at += SEGMENT) rows[at - 1] = links[rows[at]] >>> 8;
    }
    return rows;
  });
}
