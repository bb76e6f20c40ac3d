import { foldPieces } from '../wasm/pieces';
import { LINE_END } from './constants';
import { kernel } from './line-ends.kernel.generated';

export function countLineEnds(bytes: Uint8Array): number {
  return foldPieces(bytes, 0, (arena, piece, length, count) => count + arena.load(kernel).countLineEnds(piece, length));
}

/** The offset just past the first `count` line ends. There are that many. */
export function pastLineEnds(bytes: Uint8Array, count: number): number {
  let at = 0;
  for (; count > 0; count--) at = bytes.indexOf(LINE_END, at) + 1;
  return at;
}
