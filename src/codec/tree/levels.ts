// The level sums up how large the last few dozen ranks were. After a block sort that says more about
// the next rank than the last symbols do, and it takes few tables.
import { bitLength } from '../coding/bits';
import { scratch } from '../coding/scratch';
import { KEYS } from './constants';
import { HISTORY, type Symbols } from './symbols';

/** What each symbol pulls the running average towards. The average starts at 0 and stays below 1024. */
export const WEIGHT = Int32Array.from(
  { length: KEYS },
  (_, symbol) => 256 * Math.min(4, bitLength(Math.max(0, symbol - 1))),
);

const levelRoom = scratch(Uint16Array);

export function withLevels({ padded }: Symbols): Symbols {
  const levels = levelRoom(padded.length);
  for (let at = HISTORY, average = 0; at < padded.length; at++) {
    levels[at] = average >> 7;
    average += (WEIGHT[padded[at]] - average) >> 4;
  }
  return { padded, levels };
}
