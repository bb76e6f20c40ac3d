import { planOf, type Plan } from '../tree/plan';
import { pricesFor } from '../tree/prices';
import { type Histogram, leaf, prune } from '../tree/prune';
import { LANE_CODE_LENGTH } from './lanes';

function sparse(counts: Int32Array, from: number): Histogram {
  const histogram: Histogram = { symbols: [], counts: [] };
  for (let symbol = 0; symbol < 256; symbol++) {
    if (counts[from + symbol] === 0) continue;
    histogram.symbols.push(symbol);
    histogram.counts.push(counts[from + symbol]);
  }
  return histogram;
}

/** The best tree of order 1, from pair counts alone: no pass over the block. */
export function planPairs(pairs: Int32Array, firstByte: number): Plan {
  const totals = new Int32Array(256);
  totals[firstByte] = 1;
  for (let pair = 0; pair < pairs.length; pair++) totals[pair & 0xff] += pairs[pair];
  const all = sparse(totals, 0);
  const prices = pricesFor(all.symbols.length, LANE_CODE_LENGTH);
  const children = all.symbols.map((previous) => leaf(previous, sparse(pairs, previous << 8), prices));
  const followed = children.filter((child) => child.histogram.symbols.length > 0);
  return planOf(prune(leaf(0, all, prices), followed, prices), prices);
}
