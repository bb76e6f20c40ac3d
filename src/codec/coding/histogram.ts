import { viewOf } from './bytes';

const PIECE = 1 << 16;

/** How often each byte follows each other, at `previous << 8 | next`. */
export function countPairs(bytes: Uint8Array): Int32Array {
  const counts = new Int32Array(1 << 16);
  const view = viewOf(bytes);
  // In pieces, so that the loop is soon compiled as a whole function and not patched while it runs.
  for (let at = 0; at < bytes.length - 1; at += PIECE)
    tallyPairs(view, at, Math.min(bytes.length - 1, at + PIECE), counts);
  return counts;
}

function tallyPairs(view: DataView, at: number, end: number, counts: Int32Array): void {
  for (; at + 4 <= end; at += 4) {
    const word = view.getInt32(at);
    counts[word >>> 16]++;
    counts[(word >>> 8) & 0xffff]++;
    counts[word & 0xffff]++;
    counts[view.getUint16(at + 3)]++;
  }
  for (; at < end; at++) counts[view.getUint16(at)]++;
}

export function countBytes(bytes: Uint8Array): Int32Array {
  const counts = new Int32Array(256);
  for (let at = 0; at < bytes.length; at++) counts[bytes[at]]++;
  return counts;
}

/** The indices whose count is not zero. */
export function occurring(counts: Int32Array): number[] {
  const indices: number[] = [];
  for (let index = 0; index < counts.length; index++) if (counts[index] > 0) indices.push(index);
  return indices;
}
