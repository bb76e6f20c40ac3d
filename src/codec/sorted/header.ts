// The fields of a `sorted` body that come before its description.
import { type ByteReader, varint } from '../coding/bytes';
import { corrupt } from '../errors';
import { HAS_RECORDS, HAS_REPEATS, MIN_SEGMENT_BITS } from './constants';

export interface Repeats {
  readonly escape: number;
  /** The length of the shortest repeat that can be written. */
  readonly least: number;
}

export interface Header {
  /** The length of a record, or 0 if the content is not transposed. */
  readonly stride: number;
  readonly repeats?: Repeats;
  /** Of the text that is sorted: the content, after those two steps. */
  readonly textLength: number;
  readonly segmentBits: number;
  /** The row of the suffix that each segment of the text starts with. */
  readonly startRows: Int32Array;
}

export function segmentCount(textLength: number, segmentBits: number): number {
  return ((textLength - 1) >> segmentBits) + 1;
}

export function writeHeader({ stride, repeats, textLength, segmentBits, startRows }: Header): number[] {
  return [
    ((segmentBits - MIN_SEGMENT_BITS) << 4) | (stride ? HAS_RECORDS : 0) | (repeats ? HAS_REPEATS : 0),
    ...(stride ? varint(stride) : []),
    ...(repeats ? [repeats.escape, ...varint(repeats.least), ...varint(textLength)] : []),
    ...Array.from(startRows).flatMap(varint),
  ];
}

export function readHeader(reader: ByteReader, length: number): Header {
  const within = (least: number, most: number, name: string): number => {
    const value = reader.varint();
    if (value < least || value > most) throw corrupt(`a sorted block's ${name} is ${value}, not ${least} to ${most}`);
    return value;
  };
  const flags = reader.byte();
  if (flags & 15 & ~(HAS_RECORDS | HAS_REPEATS)) throw corrupt('a sorted block has an unknown flag');
  const stride = flags & HAS_RECORDS ? within(2, length, 'record length') : 0;
  const repeats = flags & HAS_REPEATS ? { escape: reader.byte(), least: within(1, length, 'least repeat') } : undefined;
  const textLength = repeats ? within(1, length, 'text length') : length;
  const segmentBits = MIN_SEGMENT_BITS + (flags >> 4);
  const startRows = Int32Array.from({ length: segmentCount(textLength, segmentBits) }, () =>
    within(0, textLength - 1, 'start row'),
  );
  return { stride, repeats, textLength, segmentBits, startRows };
}
