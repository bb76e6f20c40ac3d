/** How many bytes two places share, up to `limit`. Reads up to sixteen bytes past that. */
export function commonLength(one: usize, other: usize, limit: i32): i32 {
  let length = 0;
  while (length < limit) {
    const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(one + length), v128.load(other + length))));
    length += same;
    if (same < 16) break;
  }
  return min(length, limit);
}
