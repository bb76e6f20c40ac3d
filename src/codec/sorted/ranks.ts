// Move-to-front and zero runs. Each byte of the sorted column becomes its rank in a list of recent bytes.
// Rank r is the symbol r + 1. A run of rank 0 is its length in bijective base 2, lowest digit first:
// the symbol 0 is the digit 1, and the symbol 1 is the digit 2.
import { corrupt } from '../errors';
import { withLevels } from '../tree/levels';
import { type Symbols, toSymbols } from '../tree/symbols';
import { inSlices, withArena } from '../wasm/arena';
import { kernel } from './ranks.kernel.generated';

export const RUN_DIGITS = 2;
export const RANK_SYMBOLS = RUN_DIGITS + 255;

/** @param cautious whether a byte must earn the front of the list, by way of second place */
export function toRanks(column: Uint8Array, cautious: boolean): Symbols {
  return withArena((arena) => {
    const bytes = arena.copy(column);
    const symbols = arena.reserve(2 * column.length);
    return withLevels(
      toSymbols(arena.shorts(symbols, arena.load(kernel).toRanks(bytes, column.length, +cautious, symbols))),
    );
  });
}

export function fromRanks(symbols: Uint16Array, cautious: boolean, column: Uint8Array): Uint8Array {
  return withArena((arena) => {
    const bytes = arena.reserve(column.length);
    const ranks = arena.copy(symbols);
    let written = 0;
    inSlices(symbols.length, (done, size) => {
      written = arena.load(kernel).fromRanks(ranks, done, size, +cautious, bytes, column.length);
    });
    if (written !== column.length) throw corrupt("a block's ranks do not add up to its length");
    column.set(arena.bytes(bytes, column.length));
    return column;
  });
}
