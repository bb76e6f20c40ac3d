/** The last of `count` indices for which `holds` is true, or -1. It must be true up to some index and false after. */
export function lastWhere(count: number, holds: (index: number) => boolean): number {
  let low = -1;
  for (let high = count; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (holds(middle)) low = middle;
    else high = middle;
  }
  return low;
}

/** The last index of ascending `values` whose value is at most `bound`, or -1. */
export function lastAtMost(values: ArrayLike<number>, bound: number): number {
  return lastWhere(values.length, (index) => values[index] <= bound);
}
