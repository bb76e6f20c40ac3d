// Decides which contexts earn a table. A context that does not is coded with its parent's.
import { log2 } from '../coding/logarithm';
import { codeLengths } from './code-lengths';
import { KEYS } from './constants';
import type { Prices } from './prices';
import type { TreeNode } from './tree';

/** The symbols that follow a context, and how often. */
export interface Histogram {
  readonly symbols: number[];
  readonly counts: number[];
}

/** The best subtree found for a context, and what it and its symbols cost. */
export interface Candidate {
  readonly histogram: Histogram;
  readonly bits: number;
  readonly key: number;
  /** The children that pay. */
  readonly kept: Candidate[];
}

/** Dropping children changes the parent's table, and so which others pay. Two rounds nearly settle it. */
const ROUNDS = 2;
const NONE: Candidate[] = [];

const counts = new Int32Array(KEYS);
const present = new Uint16Array(KEYS);
const lengths = new Uint8Array(KEYS);
let presentCount = 0;

/** Builds, in the arrays above, the table for what `kept` leaves of `histogram`, and returns its cost. */
function buildRemainder(histogram: Histogram, kept: Candidate[], prices: Prices): number {
  const { symbols } = histogram;
  for (let index = 0; index < symbols.length; index++) counts[symbols[index]] = histogram.counts[index];
  for (const { histogram: taken } of kept) {
    for (let index = 0; index < taken.symbols.length; index++) counts[taken.symbols[index]] -= taken.counts[index];
  }
  presentCount = 0;
  for (const symbol of symbols) if (counts[symbol] > 0) present[presentCount++] = symbol;
  return prices.table[presentCount] + codeLengths(counts, present, presentCount, prices.maxCodeLength, lengths);
}

/** What a child's symbols would cost in the table last built. */
function costInParent(
  { symbols, counts: wanted }: Histogram,
  isInParent: boolean,
  total: number,
  prices: Prices,
): number {
  let bits = 0;
  for (let index = 0; index < symbols.length; index++) {
    const symbol = symbols[index];
    const count = wanted[index];
    // A symbol that only this child brings to the table also costs it an entry.
    if (counts[symbol] === (isInParent ? count : 0)) bits += prices.entry;
    bits += count * (counts[symbol] > 0 ? lengths[symbol] : Math.max(1, log2(1 + total / count)));
  }
  return bits;
}

export function leaf(key: number, histogram: Histogram, prices: Prices): Candidate {
  return { key, histogram, kept: NONE, bits: buildRemainder(histogram, NONE, prices) };
}

/** Keeps those of `children` that make `alone`, a leaf, cheaper. */
export function prune(alone: Candidate, children: Candidate[], prices: Prices): Candidate {
  const { key, histogram } = alone;
  let best = alone;
  let kept = NONE;
  buildRemainder(histogram, kept, prices);
  for (let round = 0; round < ROUNDS; round++) {
    let total = 0;
    for (let index = 0; index < presentCount; index++) total += counts[present[index]];
    const before = kept;
    kept = children.filter(
      (child) => child.bits < costInParent(child.histogram, !before.includes(child), total, prices),
    );
    if (kept.length === 0) break;
    const bits = kept.reduce((sum, child) => sum + child.bits, prices.branch + buildRemainder(histogram, kept, prices));
    if (bits < best.bits) best = { key, histogram, kept, bits };
  }
  return best;
}

export function toNode({ key, histogram, kept }: Candidate, prices: Prices): TreeNode {
  buildRemainder(histogram, kept, prices);
  const children = [...kept].sort((a, b) => a.key - b.key);
  // Where the children take every symbol, the table is never used, and the cheapest one will do.
  const symbols = presentCount > 0 ? Array.from(present.subarray(0, presentCount).sort()) : [histogram.symbols[0]];
  const ownLengths = presentCount > 0 ? symbols.map((symbol) => lengths[symbol]) : [0];
  return { key, symbols, lengths: ownLengths, children: children.map((child) => toNode(child, prices)) };
}
