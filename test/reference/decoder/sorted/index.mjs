// The "sorted" section of docs/format.md: the fields of the body, and the order of the steps.
import { BitReader, ByteReader, must } from '../reading.mjs';
import { unsort } from '../unsort.mjs';
import { readDescription } from './description.mjs';
import { restoreRecords } from './records.mjs';
import { expandRepeats } from './repeats.mjs';
import { readRuns } from './runs.mjs';

export function decodeSorted(body, n) {
  const reader = new ByteReader(body);
  const numberFrom = (lowest, name) => {
    const number = reader.varint();
    must(number >= lowest && number <= n, `${name} is from ${lowest} to the length`);
    return number;
  };

  const flags = reader.u8();
  must((flags & 0b1100) === 0, 'bits 2 and 3 of the flags are 0');
  const segment = 2 ** (12 + (flags >> 4));
  const stride = flags & 0b10 ? numberFrom(2, 'the stride') : undefined;
  const repeats = flags & 0b01 ? { escape: reader.u8(), least: numberFrom(1, 'the least repeat') } : undefined;
  const t = repeats ? numberFrom(1, 'the length of the text') : n;
  const startRows = Array.from({ length: Math.ceil(t / segment) }, () => reader.varint());
  for (const row of startRows) must(row < t, 'a start row is below the length of the text');
  const description = readDescription(reader.take(reader.varint()));
  const bits = new BitReader(reader.rest());
  const column = readRuns(bits, description, t);
  const payload = [{ bytes: bits.bytes, start: 0, end: bits.finish() }];

  let content = unsort(column, startRows, segment);
  if (repeats) content = expandRepeats(content, repeats, n);
  if (stride) content = restoreRecords(content, stride);
  return { content, payload };
}
