// Huffman code lengths for the tree's tables. Unlike the paper's, these are limited in length, a lone
// symbol takes no bits, and only the lengths matter, since codewords are canonical.
import { MAX_CODE_LENGTH } from './constants';

/** Symbols are below this. */
const INDEX_RANGE = 1024;
const ranked = new Float64Array(INDEX_RANGE);
const weight = new Int32Array(2 * INDEX_RANGE);
const parent = new Int32Array(2 * INDEX_RANGE);
const perLength = new Int32Array(MAX_CODE_LENGTH + 1);

function rankByCount(counts: Int32Array, symbols: ArrayLike<number>, size: number): void {
  for (let index = 0; index < size; index++) ranked[index] = counts[symbols[index]] * INDEX_RANGE + symbols[index];
  if (size > 24) {
    ranked.subarray(0, size).sort();
    return;
  }
  for (let index = 1; index < size; index++) {
    const value = ranked[index];
    let place = index;
    for (; place > 0 && ranked[place - 1] > value; place--) ranked[place] = ranked[place - 1];
    ranked[place] = value;
  }
}

/**
 * Sets `lengths[symbol]` for the first `size` of `symbols`, all of which occur.
 * @returns the bits that the code spends on `counts`
 */
export function codeLengths(
  counts: Int32Array,
  symbols: ArrayLike<number>,
  size: number,
  limit: number,
  lengths: Uint8Array,
): number {
  if (size < 2) {
    if (size === 1) lengths[symbols[0]] = 0;
    return 0;
  }
  rankByCount(counts, symbols, size);
  for (let leaf = 0; leaf < size; leaf++) weight[leaf] = Math.floor(ranked[leaf] / INDEX_RANGE);
  const root = 2 * size - 2;
  for (let node = size, leaf = 0, merged = size; node <= root; node++) {
    const one = leaf < size && (merged === node || weight[leaf] <= weight[merged]) ? leaf++ : merged++;
    const other = leaf < size && (merged === node || weight[leaf] <= weight[merged]) ? leaf++ : merged++;
    weight[node] = weight[one] + weight[other];
    parent[one] = parent[other] = node;
  }

  // Each parent link becomes a depth, from the root down.
  parent[root] = 0;
  for (let node = root - 1; node >= 0; node--) parent[node] = parent[parent[node]] + 1;
  let excess = -(1 << limit);
  for (let length = 0; length <= limit; length++) perLength[length] = 0;
  for (let leaf = 0; leaf < size; leaf++) {
    const length = Math.min(parent[leaf], limit);
    perLength[length]++;
    excess += 1 << (limit - length);
  }
  // Clipping overfills the code. Pairing a clipped leaf with the deepest shorter one frees one unit.
  for (; excess > 0; excess--) {
    let shorter = limit - 1;
    while (perLength[shorter] === 0) shorter--;
    perLength[shorter]--;
    perLength[shorter + 1] += 2;
    perLength[limit]--;
  }

  let bits = 0;
  for (let length = limit, leaf = 0; length > 0; length--) {
    for (let left = perLength[length]; left > 0; left--, leaf++) {
      lengths[ranked[leaf] - weight[leaf] * INDEX_RANGE] = length;
      bits += weight[leaf] * length;
    }
  }
  return bits;
}
