import { concat } from '../coding/bytes';
import { withArena } from '../wasm/arena';
import { kernel } from './probe.kernel.generated';

const SLICES = 128;
const SLICE_BYTES = 512;
/** Random bytes have as many equal pairs as chance gives, to within about this factor. */
const FLAT = 1.05;

export interface Probe {
  /** Nothing would make the block smaller. */
  readonly isRandom: boolean;
  /** About what `context` would take at order 1, erring low. */
  readonly pairBytes: number;
}

function sampleOf(bytes: Uint8Array): Uint8Array {
  const step = Math.floor(bytes.length / SLICES);
  if (step <= SLICE_BYTES) return bytes;
  return concat(Array.from({ length: SLICES }, (_, slice) => bytes.subarray(slice * step, slice * step + SLICE_BYTES)));
}

/** Reads the whole block only if a sample of it looks random. */
export function probe(bytes: Uint8Array): Probe {
  const sample = sampleOf(bytes);
  return withArena((arena) => {
    const { countPairs, pairBits, hasRepeats } = arena.load(kernel);
    const isFlat = countPairs(arena.copy(sample), sample.length) < FLAT;
    const pairBytes = ((pairBits() / 8) * bytes.length) / sample.length;
    return { pairBytes, isRandom: isFlat && !hasRepeats(arena.copy(bytes), bytes.length) };
  });
}
