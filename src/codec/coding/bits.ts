// Bits are packed from the top of each byte down, so a hex dump reads like the paper's bitstrings.
import { corrupt } from '../errors';
import { viewOf } from './bytes';

/** The most bits that one 32-bit access holds at any bit position. */
export const WORD_BITS = 25;
const DIGITS_AT_ONCE = 1 << 13;

export function bitLength(value: number): number {
  return 32 - Math.clz32(value);
}

/** The bits needed to tell `count` things apart: ceil(log2 count). */
export function indexWidth(count: number): number {
  return count > 1 ? bitLength(count - 1) : 0;
}

export function bitString(value: number, length: number): string {
  return length === 0 ? '' : value.toString(2).padStart(length, '0');
}

/** A zeroed run of bits, of a size known in advance, that can be written in any order. */
export class BitBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;

  constructor(readonly length: number) {
    const padded = new Uint8Array(Math.ceil(length / 8) + 4);
    this.view = viewOf(padded);
    this.bytes = padded.subarray(0, -4);
  }

  /** `width` is at most 53. */
  put(position: number, value: number, width: number): void {
    if (width > WORD_BITS) {
      const high = width - WORD_BITS;
      this.put(position, Math.floor(value / 2 ** WORD_BITS), high);
      this.put(position + high, value % 2 ** WORD_BITS, WORD_BITS);
    } else if (width > 0) {
      const at = position >>> 3;
      this.view.setInt32(at, this.view.getInt32(at) | (value << (32 - width - (position & 7))));
    }
  }

  text(from: number, to: number): string {
    const digits = new Uint8Array(to - from);
    for (let bit = from; bit < to; bit++) digits[bit - from] = 0x30 + ((this.bytes[bit >>> 3] >>> (7 - (bit & 7))) & 1);
    // Not `TextDecoder`, which jsdom lacks.
    let text = '';
    for (let at = 0; at < digits.length; at += DIGITS_AT_ONCE)
      text += Reflect.apply(String.fromCharCode, undefined, digits.subarray(at, at + DIGITS_AT_ONCE)) as string;
    return text;
  }
}

/** Decoders read this many symbols between checks for the end of the data. */
export const SYMBOLS_PER_CHECK = 4096;

export function checkWithin(payload: Uint8Array, position: number): void {
  if (position > payload.length * 8) throw corrupt('a block has too few coded bits');
}

/** After `position` only zeros may follow, up to the end of that byte. */
export function checkEnd(payload: Uint8Array, position: number): void {
  checkWithin(payload, position);
  const spare = payload.length * 8 - position;
  if (spare >= 8 || (payload[payload.length - 1] & ((1 << spare) - 1)) !== 0)
    throw corrupt('a block has bits left over');
}

/** Coded bits, followed by enough zeros that a decoder can overrun them between two checks. */
export class BitSource {
  readonly view: DataView;

  constructor(readonly payload: Uint8Array) {
    const padded = new Uint8Array(payload.length + SYMBOLS_PER_CHECK * 8);
    padded.set(payload);
    this.view = viewOf(padded);
  }

  /** `width` is at most `WORD_BITS`. */
  get(position: number, width: number): number {
    return width === 0 ? 0 : (this.view.getInt32(position >>> 3) << (position & 7)) >>> (32 - width);
  }
}
