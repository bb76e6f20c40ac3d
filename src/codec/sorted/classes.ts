// What a run's symbol says, for those who explain it. The kernels have the rules.
import { withArena } from '../wasm/arena';
import { LAST_RANK, LAST_RANK_CLASS, LENGTH_CLASS_BITS, SAME_RANK_CLASS } from './constants';
import { type Functions, kernel } from './encoder.kernel.generated';

export type Range = readonly [first: number, last: number];

const rules = (): Functions => withArena((arena) => arena.load(kernel));

/** The plain bits after the symbol's codeword: first for the length, and then for the rank. */
export function plainWidths(symbol: number): { length: number; rank: number } {
  const { lengthWidth, rankWidth } = rules();
  return { length: lengthWidth(symbol), rank: rankWidth(symbol) };
}

export function lengthsOf(symbol: number): Range {
  const first = rules().firstLength(symbol);
  return [first, first + 2 ** plainWidths(symbol).length - 1];
}

/** `same` is the rank of the run before, and `gone` sends the byte to the back of the list, as after its last run. */
export function ranksOf(symbol: number): Range | 'same' | 'gone' {
  if (symbol >> LENGTH_CLASS_BITS === SAME_RANK_CLASS) return 'same';
  if (symbol >> LENGTH_CLASS_BITS === LAST_RANK_CLASS) return 'gone';
  const first = rules().firstRank(symbol);
  return [first, Math.min(LAST_RANK, first + 2 ** plainWidths(symbol).rank - 1)];
}
