// Where each byte of a `fields` block went: to a place in the text, or into a value.
import { type FieldsBlock, markerLength } from '../../codec/fields/read-back';

export interface Positions {
  /** For each byte, its place in the text, or the complement of its value's number. */
  readonly ofByte: Int32Array;
  /** For each place in the text, the first byte that it stands for. */
  readonly byteOfPlace: Int32Array;
  /** Where each value starts in the content. */
  readonly starts: Int32Array;
}

export function positionsOf({ text, escape, values, valueCount }: FieldsBlock, length: number): Positions {
  const ofByte = new Int32Array(length);
  const byteOfPlace = new Int32Array(text.length);
  const starts = new Int32Array(valueCount);
  for (let place = 0, offset = 0, value = 0; place < text.length;) {
    const isMarker = place === values.marker[value];
    const size = isMarker ? markerLength(values.spelling[value]) : valueCount > 0 && text[place] === escape ? 2 : 1;
    for (let at = place; at < place + size; at++) byteOfPlace[at] = offset;
    if (isMarker) {
      starts[value] = offset;
      for (; offset < values.end[value]; offset++) ofByte[offset] = ~value;
      value++;
    } else ofByte[offset++] = place;
    place += size;
  }
  return { ofByte, byteOfPlace, starts };
}
