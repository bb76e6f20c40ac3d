import { checkEnd } from '../coding/bits';
import { buildLookup } from '../coding/lookup';
import { Arena } from '../wasm/kernels';
import { WEIGHT } from './levels';
import type { TreeStream } from './stream';
import { HISTORY, KEYS, NO_SYMBOL, type Symbols, toSymbols } from './symbols';

export function decodeSymbols({ code, payload }: TreeStream, count: number): Symbols {
  const { symbol } = code.tables;
  const { slots, stateOfContext } = buildLookup(code.tables, (entry) => (WEIGHT[symbol[entry]] << 9) | symbol[entry]);
  const arena = new Arena();
  const padded = arena.reserve(2 * (HISTORY + count));
  arena.shorts(padded, HISTORY).fill(NO_SYMBOL);
  const out = padded + 2 * HISTORY;
  const steps = arena.copy(code.steps.map((step) => (step < 0 ? step : stateOfContext[step])));
  const levelStride = code.byLevel ? KEYS : 0;
  checkEnd(
    payload,
    arena.kernels.decodeTree(
      steps,
      levelStride,
      arena.copy(slots),
      arena.copy(payload),
      payload.length * 8,
      out,
      count,
    ),
  );
  return toSymbols(arena.shorts(out, count));
}
