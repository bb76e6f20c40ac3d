/**
 * The base-2 logarithm of a number from 2^-30 to 2^31, to about nine digits. `Math.log2` may differ in its last bit
 * from one JavaScript engine to the next, and an encoder that weighed its choices with it would write other bytes.
 */
export function log2(value: number): number {
  if (value < 1) return -log2(1 / value);
  const exponent = 31 - Math.clz32(value);
  const mantissa = value / ((1 << exponent) >>> 0);
  const ratio = (mantissa - 1) / (mantissa + 1);
  let series = 0;
  for (let odd = 17; odd > 0; odd -= 2) series = series * ratio * ratio + 1 / odd;
  return exponent + 2 * Math.LOG2E * ratio * series;
}
