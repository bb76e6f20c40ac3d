/** `items` by falling weight; among equals, in the order given. Weights are whole numbers below 2^29. */
export function heaviestFirst(items: ArrayLike<number>, weightOf: (item: number) => number): Int32Array {
  // Packed into doubles, since a typed array sorts millions far faster without a comparison function.
  const size = 2 ** 24;
  const keys = new Float64Array(items.length);
  for (let index = 0; index < keys.length; index++) keys[index] = (2 ** 29 - 1 - weightOf(items[index])) * size + index;
  keys.sort();
  const sorted = new Int32Array(keys.length);
  for (let index = 0; index < keys.length; index++) sorted[index] = items[keys[index] % size];
  return sorted;
}

/** The numbers below `count` that pass a test. */
export function indicesWhere(count: number, passes: (index: number) => boolean): Int32Array {
  const found = new Int32Array(count);
  let size = 0;
  for (let index = 0; index < count; index++) if (passes(index)) found[size++] = index;
  return found.subarray(0, size);
}
