import { corrupt } from '../errors';

/** Seven bits a byte, lowest first; the top bit says that more follow. */
export function varint(value: number): number[] {
  const bytes: number[] = [];
  for (; value >= 0x80; value >>>= 7) bytes.push((value & 0x7f) | 0x80);
  return [...bytes, value];
}

export const MAX_VARINT_BYTES = 4;

export function concat(parts: readonly ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** Reads the fields of a block, and never past its end. */
export class ByteReader {
  position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  take(count: number): Uint8Array {
    if (count > this.bytes.length - this.position) throw corrupt('a block ends in the middle of a field');
    return this.bytes.subarray(this.position, (this.position += count));
  }

  byte(): number {
    return this.take(1)[0];
  }

  varint(): number {
    let value = 0;
    for (let index = 0; index < MAX_VARINT_BYTES; index++) {
      const byte = this.byte();
      value |= (byte & 0x7f) << (7 * index);
      if (byte < 0x80) return value;
    }
    throw corrupt(`a number is longer than ${MAX_VARINT_BYTES} bytes`);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.position);
  }
}
