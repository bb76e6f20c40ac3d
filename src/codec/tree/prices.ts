import { log2 } from '../coding/logarithm';
/** Estimates, in bits, of what describing a tree costs. They steer the encoder and are no part of the format. */
export interface Prices {
  /** By the number of entries. */
  readonly table: readonly number[];
  /** About what one more entry adds. */
  readonly entry: number;
  /** For having children at all. */
  readonly branch: number;
  readonly maxCodeLength: number;
}

const NODE_BITS = 5;
const LENGTH_BITS = 2.3;
/** Naming k of m symbols takes log2(m choose k) bits unaided. Neighbouring tables save the rest. */
const SHARE_OF_NAMING = 0.65;

export function pricesFor(distinctSymbols: number, maxCodeLength: number): Prices {
  const table = [NODE_BITS];
  for (let entries = 1; entries <= distinctSymbols; entries++) {
    table.push(table[entries - 1] + LENGTH_BITS + SHARE_OF_NAMING * log2((distinctSymbols + 2 - entries) / entries));
  }
  return { table, entry: 2.5, branch: 20, maxCodeLength };
}

/** Prices that lead to a smaller tree. */
export function dearer(prices: Prices): Prices {
  return { ...prices, table: prices.table.map((bits) => bits * 2) };
}
