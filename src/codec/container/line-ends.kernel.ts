import { LINE_END } from './constants';

export function countLineEnds(bytes: usize, length: i32): i32 {
  const wanted = i8x16.splat(LINE_END as i8);
  let count = 0;
  for (; length >= 16; length -= 16, bytes += 16) count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(bytes), wanted)));
  for (; length > 0; length--, bytes++) count += i32(load<u8>(bytes) == LINE_END);
  return count;
}
