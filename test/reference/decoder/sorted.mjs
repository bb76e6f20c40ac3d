// The "sorted" section of docs/format.md.
import { readCodedSymbols } from './coded-symbols.mjs';
import { ByteReader, must } from './reading.mjs';

const SEGMENT = 100_000;

export function decodeSorted(body, length) {
  const reader = new ByteReader(body);
  const rule = reader.u8();
  must(rule <= 1, 'the rule is 0 or 1');
  const startRows = Array.from({ length: Math.ceil(length / SEGMENT) }, () => reader.varint());
  for (const row of startRows) must(row < length, 'a start row is below the length');
  const count = reader.varint();
  must(count <= length, 'the count is at most the length');
  const { symbols, payload } = readCodedSymbols(reader, { count, range: 257, levels: true });
  return { content: contentOf(columnOf(symbols, rule === 1, length), startRows), payload };
}

function columnOf(symbols, cautious, length) {
  const list = Array.from({ length: 256 }, (_, byte) => byte);
  const column = new Uint8Array(length);
  let filled = 0;
  const give = (byte, times) => {
    must(filled + times <= length, 'the column is no longer than the block');
    column.fill(byte, filled, filled + times);
    filled += times;
  };

  let digitsBefore = 0;
  for (const symbol of symbols) {
    if (symbol < 2) {
      give(list[0], (symbol + 1) * 2 ** digitsBefore++);
      continue;
    }
    const place = symbol - 1;
    const [byte] = list.splice(place, 1);
    give(byte, 1);
    list.splice(!cautious || (place === 1 && digitsBefore === 0) ? 0 : 1, 0, byte);
    digitsBefore = 0;
  }
  must(filled === length, 'the column is no shorter than the block');
  return column;
}

function contentOf(column, startRows) {
  const rows = [startRows[0], ...Array.from(column.keys()).filter((row) => row !== startRows[0])];
  const link = new Uint32Array(column.length);
  rows.sort((a, b) => column[a] - column[b]).forEach((row, place) => (link[row] = place));

  const content = new Uint8Array(column.length);
  let row = startRows[0];
  for (let i = column.length - 1; i >= 0; i--) {
    content[i] = column[row];
    row = link[row];
    if (i % SEGMENT === 0) must(row === startRows[i / SEGMENT], 'the walk passes through each start row');
  }
  return content;
}
