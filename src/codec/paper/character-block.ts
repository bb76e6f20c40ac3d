// `paper` on characters: the same parts A to E, after an alphabet of code points.
import { BitSource, checkEnd } from '../coding/bits';
import { ByteReader, concat, varint } from '../coding/bytes';
import { corrupt } from '../errors';
import { readOrderAndWidth } from './block';
import { type Characters, isCodePoint, readCharacters, writeCharacters } from './characters';
import { decodeParts } from './decode';
import { countWidth, writableModel, writeParts } from './parts';
import { MAX_ALPHABET, newString } from './symbols';

/** What follows the order and D's width: h, m, and how many code points are skipped before each of the alphabet. */
export function describeCharacters({ string, points }: Characters): number[] {
  const gaps = points.map((point, index) => (index === 0 ? point : point - points[index - 1] - 1));
  return [string.length, points.length, ...gaps].flatMap(varint);
}

/** @param start where these bytes stand in the whole input, for the error if they are not UTF-8 */
export function encodeCharacters(bytes: Uint8Array, order: number, start = 0): Uint8Array {
  const characters = readCharacters(bytes, start);
  const model = writableModel(characters.string, order);
  return concat([[order, countWidth(model)], describeCharacters(characters), writeParts(model).bytes]);
}

function readPoints(reader: ByteReader): number[] {
  const size = reader.varint();
  if (size < 1 || size > MAX_ALPHABET) throw corrupt(`a block's alphabet has ${size} characters`);
  const points: number[] = [];
  for (let point = -1; points.length < size; points.push(point)) {
    point += reader.varint() + 1;
    if (!isCodePoint(point)) throw corrupt("a block's alphabet holds a number that is no character");
  }
  return points;
}

export function decodeCharacters(body: Uint8Array, out: Uint8Array): void {
  const reader = new ByteReader(body);
  const start = readOrderAndWidth(reader);
  const length = reader.varint();
  if (length > out.length) throw corrupt('a block has more characters than bytes');
  const points = readPoints(reader);
  const parts = reader.rest();
  const string = newString(length, points.length);
  checkEnd(parts, decodeParts(new BitSource(parts), { ...start, alphabet: [...points.keys()] }, string));
  writeCharacters({ string, points }, out);
}
