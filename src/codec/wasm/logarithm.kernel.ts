/** The base-2 logarithm of a positive number, to about three digits. */
export function log2(value: f32): f32 {
  const bits = reinterpret<i32>(value);
  const mantissa = reinterpret<f32>((bits & 0x7fffff) | 0x3f800000);
  const ratio = (mantissa - 1) / (mantissa + 1);
  return f32((bits >> 23) - 127) + ratio * (2.8852 + 1.0332 * ratio * ratio);
}
