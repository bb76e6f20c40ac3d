// "Repeats", in the "sorted" section of docs/format.md.
import { Output } from '../output.mjs';
import { ByteReader, must } from '../reading.mjs';

export function expandRepeats(text, { escape, least }, n) {
  const reader = new ByteReader(text);
  const out = new Output(n);
  const table = new Uint32Array(65_536);
  while (!reader.isAtEnd) {
    const here = out.position;
    let word = 0;
    for (let back = 1; back <= 4; back++) word = 256 * word + (back <= here ? out.bytes[here - back] : 0);
    const slot = Math.imul(word, 0x2545f491) >>> 16;
    const earlier = table[slot];
    table[slot] = here;

    const byte = reader.u8();
    const v = byte === escape ? reader.varint() : 0;
    if (v === 0) {
      out.append(byte);
      continue;
    }
    must(here > 0, 'the text does not start with a repeat');
    for (let i = 0; i <= least + v - 2; i++) out.append(out.bytes[earlier + i]);
  }
  return out.finish();
}
