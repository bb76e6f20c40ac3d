// The sorts of byte that values are made of. The input has zeros on both sides, so every search ends there.
import { ZERO } from '../format/print.kernel';

export const TAB = 9;
export const RETURN = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const APOSTROPHE = 39;
export const PLUS = 43;
export const SLASH = 47;
export const COLON = 58;
export const SEMICOLON = 59;
export const EQUALS = 61;
export const UNDERSCORE = 95;
export const BAR = 124;

export function byteAt(address: usize): i32 {
  return load<u8>(address);
}

export function isDigit(byte: i32): bool {
  return u32(byte - ZERO) < 10;
}

export function isUpper(byte: i32): bool {
  return u32(byte - 65) < 26;
}

export function isLetter(byte: i32): bool {
  return u32((byte | 32) - 97) < 26;
}

export function isHexLetter(byte: i32): bool {
  return u32((byte | 32) - 97) < 6;
}

export function isAlphanumeric(byte: i32): bool {
  return isDigit(byte) || isLetter(byte);
}

export function hexValue(byte: i32): i32 {
  return (byte & 15) + 9 * (byte >> 6);
}

/** A bit for each of the next 16 bytes that is a digit. */
export function digitMask(address: usize): i32 {
  return i8x16.bitmask(i8x16.lt_u(i8x16.sub(v128.load(address), i8x16.splat(i8(ZERO))), i8x16.splat(10)));
}

/** How many digits stand at an address, counting no further than 16. */
export function digitsAt(address: usize): i32 {
  return ctz(~digitMask(address));
}

export function skipDigits(address: usize): usize {
  let digits: i32;
  do address += digits = digitsAt(address);
  while (digits == 16);
  return address;
}

export function appendDigits(value: u64, from: usize, to: usize): u64 {
  for (; from < to; from++) value = value * 10 + u64(byteAt(from) - ZERO);
  return value;
}
