// The "sorted, version 1" section of docs/format.md.
import { readCodedSymbols } from './coded-symbols.mjs';
import { Output } from './output.mjs';
import { ByteReader, must, upTo } from './reading.mjs';
import { unsort } from './unsort.mjs';

const SEGMENT = 100_000;

export function decodeSorted1(body, length) {
  const reader = new ByteReader(body);
  const rule = reader.u8();
  must(rule <= 1, 'the rule is 0 or 1');
  const startRows = Array.from({ length: Math.ceil(length / SEGMENT) }, () => reader.varint());
  for (const row of startRows) must(row < length, 'a start row is below the length');
  const count = reader.varint();
  must(count <= length, 'the count is at most the length');
  const { symbols, payload } = readCodedSymbols(reader, { count, range: 257, levels: true });
  return { content: unsort(columnOf(symbols, rule === 1, length), startRows, SEGMENT), payload };
}

function columnOf(symbols, cautious, length) {
  const list = upTo(256);
  const column = new Output(length);
  let digitsBefore = 0;
  for (const symbol of symbols) {
    if (symbol < 2) {
      column.append(list[0], (symbol + 1) * 2 ** digitsBefore++);
      continue;
    }
    const place = symbol - 1;
    const [byte] = list.splice(place, 1);
    column.append(byte);
    list.splice(!cautious || (place === 1 && digitsBefore === 0) ? 0 : 1, 0, byte);
    digitsBefore = 0;
  }
  return column.finish();
}
