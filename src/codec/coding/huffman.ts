import { invalidArgument } from '../errors';

/**
 * The paper's Algorithm 1. Nodes are numbered in the order that they join its list: the k leaves, then
 * each merged node. So "earlier in the list" is "lower number", and that settles ties and who gets the 0.
 * Merged weights never fall, so two queues replace the paper's search for the smallest.
 *
 * @returns the two children of merged node k + i at 2i (bit 0) and 2i + 1 (bit 1)
 */
export function mergeNodes(weights: ArrayLike<number>): number[] {
  const leafCount = weights.length;
  const leaves: number[] = [];
  for (let leaf = 0; leaf < leafCount; leaf++) leaves.push(leaf);
  if (leafCount > 2) leaves.sort((a, b) => weights[a] - weights[b] || a - b);
  const merged: number[] = [];
  const children: number[] = [];
  let nextLeaf = 0;
  let nextMerged = 0;
  const takeLightest = (): number =>
    nextLeaf < leafCount && (nextMerged === merged.length || weights[leaves[nextLeaf]] <= merged[nextMerged])
      ? leaves[nextLeaf++]
      : leafCount + nextMerged++;
  const weightOf = (node: number): number => (node < leafCount ? weights[node] : merged[node - leafCount]);

  while (merged.length < leafCount - 1) {
    const one = takeLightest();
    const other = takeLightest();
    children.push(Math.min(one, other), Math.max(one, other));
    merged.push(weightOf(one) + weightOf(other));
  }
  return children;
}

/** The path from the root to each leaf, built one bit at a time by `extend`. A lone symbol gets the bit 0. */
function leafPaths<Path>(weights: ArrayLike<number>, empty: Path, extend: (path: Path, bit: number) => Path): Path[] {
  if (weights.length === 1) return [extend(empty, 0)];
  const children = mergeNodes(weights);
  const paths = new Array<Path>(children.length + 1).fill(empty);
  for (let slot = children.length - 1; slot >= 0; slot--) {
    paths[children[slot]] = extend(paths[weights.length + (slot >> 1)], slot & 1);
  }
  return paths.slice(0, weights.length);
}

/** The paper's Huffman code for these frequencies, with its tie-breaks: one codeword of 0s and 1s for each. */
export function huffman(frequencies: readonly number[]): string[] {
  if (!frequencies.every((frequency) => Number.isFinite(frequency) && frequency >= 0)) {
    throw invalidArgument('frequencies must be finite numbers, and not negative');
  }
  return leafPaths(frequencies, '', (path, bit) => `${path}${bit}`);
}

/** Fills in the paper's Huffman code for the entries from `from` up to `to`. */
export function assignHuffman(
  counts: Int32Array,
  from: number,
  to: number,
  length: Uint8Array,
  codeword: Float64Array,
): void {
  if (to - from <= 2) {
    // Most contexts at a high order are like this, and their code does not depend on the counts.
    for (let entry = from; entry < to; entry++) {
      length[entry] = 1;
      codeword[entry] = entry - from;
    }
    return;
  }
  // A leading 1 keeps the length inside the number.
  leafPaths(counts.subarray(from, to), 1, (path, bit) => path * 2 + bit).forEach((path, index) => {
    let bits = 0;
    let top = 1;
    for (; top * 2 <= path; top *= 2) bits++;
    length[from + index] = bits;
    codeword[from + index] = path - top;
  });
}
