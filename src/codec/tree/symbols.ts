// What the context-tree coder reads: bytes for `context`, ranks and run digits for `sorted`.
import { scratch } from '../coding/scratch';
import { KEYS } from './constants';

/** Stands before the first symbol. No branch has this key, so a walk stops where the history does. */
export const NO_SYMBOL = KEYS - 1;

/** Symbol i is stored at `HISTORY + i`, after a `NO_SYMBOL`. */
export const HISTORY = 1;

export interface Symbols {
  readonly padded: Uint16Array;
  /** The level before each symbol, indexed like `padded`. Only `sorted` has levels. */
  readonly levels?: Uint16Array;
}

export function symbolCount({ padded }: Symbols): number {
  return padded.length - HISTORY;
}

const symbolRoom = scratch(Uint16Array);

/** Copies `values` into memory that the next call reuses. */
export function toSymbols(values: Uint8Array | Uint16Array): Symbols {
  const padded = symbolRoom(HISTORY + values.length).fill(NO_SYMBOL, 0, HISTORY);
  padded.set(values, HISTORY);
  return { padded };
}

export function valuesOf({ padded }: Symbols): Uint16Array {
  return padded.subarray(HISTORY);
}

export function distinctSymbols({ padded }: Symbols): number {
  const seen = new Uint8Array(KEYS);
  for (let at = HISTORY; at < padded.length; at++) seen[padded[at]] = 1;
  return seen.reduce((sum, flag) => sum + flag, 0);
}
