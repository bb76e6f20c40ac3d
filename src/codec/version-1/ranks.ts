// Move-to-front and zero runs. Each byte of the sorted column becomes its rank in a list of recent bytes.
// Rank r is the symbol r + 1. A run of rank 0 is its length in bijective base 2, lowest digit first:
// the symbol 0 is the digit 1, and the symbol 1 is the digit 2.
import { corrupt } from '../errors';
import { inSlices, withArena } from '../wasm/arena';
import { kernel } from './ranks.kernel.generated';

export const RUN_DIGITS = 2;
export const RANK_SYMBOLS = RUN_DIGITS + 255;

/** @param cautious whether a byte must earn the front of the list, by way of second place */
export function fromRanks(symbols: Uint16Array, cautious: boolean, length: number): Uint8Array {
  return withArena((arena) => {
    const bytes = arena.reserve(length);
    const ranks = arena.copy(symbols);
    let written = 0;
    inSlices(symbols.length, (done, size) => {
      written = arena.load(kernel).fromRanks(ranks, done, size, +cautious, bytes, length);
    });
    if (written !== length) throw corrupt("a block's ranks do not add up to its length");
    return arena.bytes(bytes, length).slice();
  });
}
