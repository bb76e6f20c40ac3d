import { checkEnd } from '../coding/bits';
import { buildLookup } from '../coding/lookup';
import { inSlices, withArena } from '../wasm/arena';
import { KEYS } from './constants';
import { kernel } from './decode.kernel.generated';
import { WEIGHT } from './levels';
import type { TreeStream } from './stream';
import { HISTORY, NO_SYMBOL, type Symbols, toSymbols } from './symbols';

export function decodeSymbols({ code, payload }: TreeStream, count: number): Symbols {
  const { symbol } = code.tables;
  const { slots, stateOfContext } = buildLookup(code.tables, (entry) => (WEIGHT[symbol[entry]] << 9) | symbol[entry]);
  return withArena((arena) => {
    const padded = arena.reserve(2 * (HISTORY + count));
    arena.shorts(padded, HISTORY).fill(NO_SYMBOL);
    const out = padded + 2 * HISTORY;
    const steps = arena.copy(code.steps.map((step) => (step < 0 ? step : stateOfContext[step])));
    const levelStride = code.byLevel ? KEYS : 0;
    const [lookup, bits, progress] = [slots, payload, new Int32Array(2)].map((array) => arena.copy(array));
    const available = payload.length * 8;
    let position = 0;
    inSlices(count, (done, size) => {
      position = arena
        .load(kernel)
        .decodeTree(steps, levelStride, lookup, bits, available, out + 2 * done, size, progress);
    });
    checkEnd(payload, position);
    return toSymbols(arena.shorts(out, count));
  });
}
