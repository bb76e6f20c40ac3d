import { type Address, type Arena, withArena } from './arena';

/** Small enough that the kernel finds its copy in the cache. */
const PIECE = 1 << 15;

/** Passes bytes of any length through a kernel that keeps one number from piece to piece. */
export function foldPieces(
  bytes: Uint8Array,
  first: number,
  step: (arena: Arena, piece: Address, length: number, sofar: number) => number,
): number {
  return withArena((arena) => {
    const piece = arena.reserve(PIECE);
    let result = first;
    for (let at = 0; at < bytes.length; at += PIECE) {
      const length = Math.min(PIECE, bytes.length - at);
      arena.bytes(piece, length).set(bytes.subarray(at, at + length));
      result = step(arena, piece, length, result);
    }
    return result;
  });
}
