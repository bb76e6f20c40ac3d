/** How often each byte follows each other, at `previous << 8 | next`. */
export function countPairs(bytes: Uint8Array): Int32Array {
  const counts = new Int32Array(1 << 16);
  let pair = bytes[0];
  let at = 1;
  for (; at + 4 <= bytes.length; at += 4) {
    const a = bytes[at];
    const b = bytes[at + 1];
    const c = bytes[at + 2];
    const d = bytes[at + 3];
    counts[(pair << 8) | a]++;
    counts[(a << 8) | b]++;
    counts[(b << 8) | c]++;
    counts[(c << 8) | d]++;
    pair = d;
  }
  for (; at < bytes.length; at++) counts[(bytes[at - 1] << 8) | bytes[at]]++;
  return counts;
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
