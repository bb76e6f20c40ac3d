// The "context" section of docs/format.md.
import { readCodedSymbols } from './coded-symbols.mjs';
import { ByteReader, must } from './reading.mjs';

export function decodeContext(body, length) {
  const reader = new ByteReader(body);
  const lanes = reader.u8();
  must(lanes === 1 || lanes === 4, 'there are 1 or 4 lanes');
  const laneStarts = Array.from({ length: lanes - 1 }, () => ({ position: reader.varint(), before: reader.u8() }));
  const { symbols, positions, tree, payload } = readCodedSymbols(reader, { count: length, range: 256, levels: false });

  if (lanes === 4) {
    must(length >= 4, '4 lanes have at least 4 bytes');
    must(tree.depth <= 1, '4 lanes have a depth of at most 1');
    must(tree.longestCodeword <= 11, '4 lanes have codewords of at most 11 bits');
  }
  laneStarts.forEach(({ position, before }, pair) => {
    const first = (pair + 1) * (length >> 2);
    must(position === positions[first], 'a lane starts at its first codeword');
    must(before === symbols[first - 1], 'a lane start gives the byte before it');
  });
  return { content: Uint8Array.from(symbols), payload };
}
