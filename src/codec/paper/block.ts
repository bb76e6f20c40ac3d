// The `paper` method: parts A to E, bit for bit, after the few facts that a decoder needs beside them.
import { BitSource, checkEnd, WORD_BITS } from '../coding/bits';
import { ByteReader, concat } from '../coding/bytes';
import { corrupt } from '../errors';
import { MAX_ORDER } from '../options';
import { decodeParts, type PaperHeader } from './decode';
import { countWidth, writableModel, writeParts } from './parts';

const ALPHABET_MAP_BYTES = 32;
/** The order, D's width and the alphabet. */
export const PAPER_HEADER_BYTES = 2 + ALPHABET_MAP_BYTES;

export function encodePaper(bytes: Uint8Array, order: number): Uint8Array {
  const model = writableModel(bytes, order);
  const alphabetMap = new Uint8Array(ALPHABET_MAP_BYTES);
  for (const byte of model.alphabet) alphabetMap[byte >> 3] |= 0x80 >> (byte & 7);
  return concat([[order, countWidth(model)], alphabetMap, writeParts(model).bytes]);
}

/** The first two bytes of a body, whatever its symbols. */
export function readOrderAndWidth(reader: ByteReader): Omit<PaperHeader, 'alphabet'> {
  const [order, width] = reader.take(2);
  if (order < 1 || order > MAX_ORDER) throw corrupt(`a block's order is ${order}, not 1 to ${MAX_ORDER}`);
  if (width > WORD_BITS) throw corrupt(`a block's counts have ${width} bits, above ${WORD_BITS}`);
  return { order, countWidth: width };
}

export function decodePaper(body: Uint8Array, out: Uint8Array): void {
  const reader = new ByteReader(body);
  const start = readOrderAndWidth(reader);
  const alphabetMap = reader.take(ALPHABET_MAP_BYTES);
  const alphabet = [...Array(256).keys()].filter((byte) => alphabetMap[byte >> 3] & (0x80 >> (byte & 7)));
  const parts = reader.rest();
  checkEnd(parts, decodeParts(new BitSource(parts), { ...start, alphabet }, out));
}
