// The "paper on characters" section of docs/format.md.
import { readOrderAndWidth, readParts } from './paper.mjs';
import { BitReader, ByteReader, must } from './reading.mjs';

export function decodePaperOnCharacters(body, length) {
  const reader = new ByteReader(body);
  const { n, w } = readOrderAndWidth(reader);
  const h = reader.varint();
  must(h <= length, 'there are no more characters than bytes');
  const alphabet = readAlphabet(reader);
  const { indices, payload } = readParts(new BitReader(reader.rest()), { m: alphabet.length, n, w, h });
  const content = new TextEncoder().encode(Array.from(indices, (index) => alphabet[index]).join(''));
  must(content.length === length, 'the characters have the length of the block');
  return { content, payload };
}

function readAlphabet(reader) {
  const m = reader.varint();
  must(m >= 1 && m <= 65_536, 'the alphabet has 1 to 65,536 characters');
  let codePoint = -1;
  return Array.from({ length: m }, () => {
    codePoint += reader.varint() + 1;
    must(codePoint <= 0x10ffff && (codePoint < 0xd800 || codePoint > 0xdfff), 'a code point is a character');
    return String.fromCodePoint(codePoint);
  });
}
