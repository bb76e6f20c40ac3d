// Quick looks at a block, for `auto`.
import { add, after, at, clear, get, set } from '../wasm/cells.kernel';
import { log2 } from '../wasm/logarithm.kernel';

const PROBE_BITS = 16;
/** Counts of pairs, or what `hasRepeats` has seen. */
const table = memory.data(4 << PROBE_BITS, 4);

/** Counts the pairs of neighbouring bytes, and returns the chance that two of them are equal. */
export function countPairs(bytes: usize, length: i32): f64 {
  clear(table, 1 << PROBE_BITS);
  let equal: f64 = 0;
  for (let offset = 1; offset < length; offset++)
    equal += add(table, (at<u8>(bytes, offset - 1) << 8) | at<u8>(bytes, offset), 1);
  return (2 * equal) / f64(length) / f64(length);
}

/** The chance that two of the pairs just counted start with the same byte. */
export function chanceOfSameByte(length: i32): f64 {
  let equal: f64 = 0;
  for (let first = 0; first < 256; first++) {
    let total: f64 = 0;
    for (let second = 0; second < 256; second++) total += get(after(table, first << 8), second);
    equal += total * total;
  }
  return equal / f64(length) / f64(length);
}

/** The entropy of the pairs just counted, each second byte given its first, in bits. */
export function pairBits(): f32 {
  let bits: f32 = 0;
  for (let first = 0; first < 256; first++) {
    let total: f32 = 0;
    for (let second = 0; second < 256; second++) {
      const count = f32(get(after(table, first << 8), second));
      if (count == 0) continue;
      total += count;
      bits -= count * log2(count);
    }
    bits += total * log2(total + 1);
  }
  return bits;
}

/**
 * Whether any part of the bytes repeats. Only six-byte strings with a certain hash are compared, so both copies of a
 * repeat pick the same ones, however far apart they are.
 */
export function hasRepeats(bytes: usize, length: i32): bool {
  clear(table, 1 << PROBE_BITS);
  let probes = 0;
  let repeats = 0;
  for (let offset = 0; offset + 6 <= length; offset++) {
    const start = load<i32>(bytes + offset);
    const hash = (start ^ (load<i32>(bytes + offset + 2) * 0x45d9f3b)) * 0x2545f491;
    if (hash >>> 26 != 0) continue;
    const slot = hash >>> (26 - PROBE_BITS);
    probes++;
    repeats += i32(get(table, slot) == start);
    set(table, slot, start);
  }
  return repeats * 200 > probes;
}
