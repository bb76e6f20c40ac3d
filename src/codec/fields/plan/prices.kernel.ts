// Estimates are whole numbers, so that every machine makes the same choices. A *price* is in 256ths of a bit.
import { at } from '../../wasm/cells.kernel';

export const BIT = 256;

/** The logarithms of 1 + i / 256. Squaring a number doubles its logarithm, which gives the next binary digit. */
const fractions = memory.data(256);
for (let index = 0; index < 256; index++) {
  let number = u64(256 + index) << 22;
  let digits = 0;
  for (let left = 8; left > 0; left--) {
    number = (number * number) >> 30;
    digits = digits * 2 + i32(number >> 31);
    number >>= number >> 31;
  }
  store<u8>(fractions + index, digits);
}

/** The price of a choice among `count`, which is at least 1. */
export function log2(count: i32): i32 {
  const zeros = clz(count);
  return (31 - zeros) * BIT + at<u8>(fractions, ((count << zeros) >>> 23) & 255);
}
