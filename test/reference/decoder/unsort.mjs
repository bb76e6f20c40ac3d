// "From the column to the text" in docs/format.md, which both versions of "sorted" have.
import { must } from './reading.mjs';

export function unsort(column, startRows, segment) {
  const link = linksOf(column, startRows[0]);
  const text = new Uint8Array(column.length);
  let row = startRows[0];
  for (let i = column.length - 1; i >= 0; i--) {
    text[i] = column[row];
    row = link[row];
    if (i % segment === 0) must(row === startRows[i / segment], 'the walk passes through each start row');
  }
  return text;
}

/** Sorts by counting, since a column may have 16 million rows. */
function linksOf(column, firstRow) {
  const counts = new Uint32Array(256);
  for (const byte of column) counts[byte]++;
  const nextPlace = new Uint32Array(256);
  for (let byte = 1; byte < 256; byte++) nextPlace[byte] = nextPlace[byte - 1] + counts[byte - 1];

  const link = new Uint32Array(column.length);
  link[firstRow] = nextPlace[column[firstRow]]++;
  for (let row = 0; row < column.length; row++) if (row !== firstRow) link[row] = nextPlace[column[row]]++;
  return link;
}
