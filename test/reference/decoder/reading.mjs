// The "Conventions" and "Errors" sections of docs/format.md.

export function fail(code, message) {
  throw Object.assign(new Error(message), { code });
}

export function must(condition, rule) {
  if (!condition) fail('CORRUPT', `Broken rule: ${rule}.`);
}

export const bitlength = (x) => 32 - Math.clz32(x);

export const upTo = (count) => Array.from({ length: count }, (_, number) => number);

export class ByteReader {
  position = 0;

  /** Running out means `TRUNCATED` in a file, but `CORRUPT` in a body, whose length was stated. */
  constructor(bytes, codeAtEnd = 'CORRUPT') {
    this.bytes = bytes;
    this.codeAtEnd = codeAtEnd;
  }

  take(count) {
    if (this.position + count > this.bytes.length) fail(this.codeAtEnd, 'The bytes stop early.');
    this.position += count;
    return this.bytes.subarray(this.position - count, this.position);
  }

  get isAtEnd() {
    return this.position === this.bytes.length;
  }

  rest() {
    return this.take(this.bytes.length - this.position);
  }

  u8() {
    return this.take(1)[0];
  }

  u32() {
    return this.take(4).reduce((sum, byte, place) => sum + byte * 256 ** place, 0);
  }

  varint() {
    let value = 0;
    for (let place = 0; place < 4; place++) {
      const byte = this.u8();
      value += (byte % 128) * 128 ** place;
      if (byte < 128) return value;
    }
    return must(false, 'a varint has at most four bytes');
  }
}

export class BitReader {
  position = 0;

  constructor(bytes) {
    this.bytes = bytes;
  }

  bit() {
    must(this.position < 8 * this.bytes.length, 'a bit stream holds all its bits');
    const bit = (this.bytes[this.position >> 3] >> (7 - (this.position % 8))) & 1;
    this.position++;
    return bit;
  }

  number(width) {
    let value = 0;
    for (let i = 0; i < width; i++) value = 2 * value + this.bit();
    return value;
  }

  /** Reads until the bits spell a key of `code`, a map from codewords such as '010' to symbols. */
  symbol(code) {
    let word = '';
    while (!code.has(word)) {
      must(word.length < 256, 'the bits are a codeword');
      word += this.bit();
    }
    return code.get(word);
  }

  /** Checks the padding, and returns how many bits came before it. */
  finish() {
    const end = this.position;
    must(Math.ceil(end / 8) === this.bytes.length, 'a bit stream ends in its last byte');
    while (this.position % 8 !== 0) must(this.bit() === 0, 'padding is 0');
    return end;
  }
}

export function bitString(bytes, start = 0, end = 8 * bytes.length) {
  return Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0'))
    .join('')
    .slice(start, end);
}
