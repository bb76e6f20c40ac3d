import { must } from './reading.mjs';

/** Collects bytes that must come to a stated length. */
export class Output {
  position = 0;

  constructor(length) {
    this.bytes = new Uint8Array(length);
  }

  append(byte, times = 1) {
    must(this.position + times <= this.bytes.length, 'there are no more bytes than stated');
    for (let i = 0; i < times; i++) this.bytes[this.position++] = byte;
  }

  finish() {
    must(this.position === this.bytes.length, 'there are no fewer bytes than stated');
    return this.bytes;
  }
}
