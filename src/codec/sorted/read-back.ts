// All that the decoder learns from a `sorted` body, for the views.
import { ByteReader } from '../coding/bytes';
import { countBytes } from '../coding/histogram';
import type { Tables } from '../coding/tables';
import { ABSENT, MAX_CODE_LENGTH } from '../tree/constants';
import { type Address, type Arena, withArena } from '../wasm/arena';
import { plainWidths } from './classes';
import { CONTEXTS, LENGTHS, LOG_CELLS, MAP, SYMBOLS } from './constants';
import { readColumn, unsort } from './decode';
import { kernel } from './encoder.kernel.generated';
import { type Header, readHeader } from './header';

/** The runs of the column, in order. Each is written as a codeword and then its plain bits. */
export interface Runs {
  readonly byte: Uint8Array;
  readonly length: Int32Array;
  /** How many other distinct bytes come before this byte's next run; `LAST_RANK` if it has none. */
  readonly rank: Uint8Array;
  readonly context: Uint16Array;
  /** In `tables`. */
  readonly entry: Int32Array;
  readonly plain: Int32Array;
  readonly plainBits: Uint8Array;
}

export interface SortedBlock extends Pick<Header, 'stride' | 'repeats'> {
  /** What was sorted: the content, after any transposing and removal of repeats. */
  readonly text: Uint8Array;
  /** For each byte of the content, its offset in `text`. Every byte of a removed repeat has that of its escape. */
  readonly placeOfByte: Int32Array;
  /** For each suffix of `text`, ascending, the byte before it. */
  readonly column: Uint8Array;
  /** For each byte of `text`, the row of the column that holds it. */
  readonly rowOfPlace: Int32Array;
  readonly runs: Runs;
  readonly tableOfContext: Uint8Array;
  /** One for each table, which several contexts share. */
  readonly tables: Tables;
}

function readTables(arena: Arena, code: Address, count: number): Tables {
  const codewords = arena.reserve(4 * SYMBOLS);
  const first = [0];
  const entries: { symbol: number; length: number; codeword: number }[] = [];
  for (let table = 0; table < count; table++) {
    const lengths = code + LENGTHS + table * SYMBOLS;
    arena.load(kernel).assignCodewords(lengths, codewords);
    const padded = arena.ints(codewords, SYMBOLS);
    arena.bytes(lengths, SYMBOLS).forEach((length, symbol) => {
      if (length !== ABSENT) entries.push({ symbol, length, codeword: padded[symbol] >> (MAX_CODE_LENGTH - length) });
    });
    first.push(entries.length);
  }
  return {
    first: Int32Array.from(first),
    symbol: Uint16Array.from(entries, (entry) => entry.symbol),
    length: Uint8Array.from(entries, (entry) => entry.length),
    codeword: Float64Array.from(entries, (entry) => entry.codeword),
  };
}

function runsOf(log: Int32Array, textLength: number, tables: Tables, tableOfContext: Uint8Array): Runs {
  const entryOf = new Int32Array((tables.first.length - 1) * SYMBOLS);
  const plainBitsOf = new Uint8Array(SYMBOLS);
  for (let entry = 0, table = 0; entry < tables.symbol.length; entry++) {
    if (entry === tables.first[table + 1]) table++;
    entryOf[table * SYMBOLS + tables.symbol[entry]] = entry;
  }
  for (const symbol of new Set(tables.symbol)) {
    const { length, rank } = plainWidths(symbol);
    plainBitsOf[symbol] = length + rank;
  }
  let count = 0;
  for (let rows = 0; rows < textLength; count++) rows += log[count * LOG_CELLS + 3];
  const runs = {
    context: new Uint16Array(count),
    entry: new Int32Array(count),
    byte: new Uint8Array(count),
    length: new Int32Array(count),
    rank: new Uint8Array(count),
    plain: new Int32Array(count),
    plainBits: new Uint8Array(count),
  };
  for (let run = 0, cell = 0; run < count; run++, cell += LOG_CELLS) {
    runs.context[run] = log[cell];
    runs.entry[run] = entryOf[tableOfContext[log[cell]] * SYMBOLS + log[cell + 1]];
    runs.byte[run] = log[cell + 2];
    runs.length[run] = log[cell + 3];
    runs.rank[run] = log[cell + 4];
    runs.plain[run] = log[cell + 5];
    runs.plainBits[run] = plainBitsOf[log[cell + 1]];
  }
  return runs;
}

function columnOf({ byte, length }: Runs, textLength: number): Uint8Array {
  const column = new Uint8Array(textLength);
  for (let run = 0, row = 0; run < byte.length; run++)
    for (const end = row + length[run]; row < end; row++) column[row] = byte[run];
  return column;
}

/** For each row, the row of the suffix one byte longer. */
function linksOf(column: Uint8Array, wholeRow: number): Int32Array {
  const nextRow = new Int32Array(257);
  nextRow.set(countBytes(column), 1);
  for (let byte = 1; byte < 256; byte++) nextRow[byte] += nextRow[byte - 1];
  const links = new Int32Array(column.length);
  links[wholeRow] = nextRow[column[wholeRow]]++;
  for (let row = 0; row < column.length; row++) if (row !== wholeRow) links[row] = nextRow[column[row]]++;
  return links;
}

/** The decoder's walk, noting the rows and not the bytes. */
function rowsOf(column: Uint8Array, { segmentBits, startRows }: Header): Int32Array {
  const links = linksOf(column, startRows[0]);
  const rows = new Int32Array(column.length);
  const size = 1 << segmentBits;
  startRows.forEach((row, segment) => (rows[(segment === 0 ? rows.length : segment * size) - 1] = row));
  for (let offset = Math.min(size, rows.length) - 1; offset > 0; offset--) {
    for (let place = offset; place < rows.length; place += size) rows[place - 1] = links[rows[place]];
  }
  return rows;
}

function placesOf(text: Uint8Array, length: number, { stride, repeats }: Header): Int32Array {
  const places = new Int32Array(length);
  const reader = new ByteReader(text);
  for (let place = 0, offset = 0; place < text.length;) {
    if (text[place] !== repeats?.escape) {
      places[offset++] = place++;
      continue;
    }
    reader.position = place + 1;
    const number = reader.varint();
    places.fill(place, offset, (offset += number === 0 ? 1 : repeats.least + number - 1));
    place = reader.position;
  }
  if (!stride) return places;
  const count = Math.floor(length / stride);
  return places.map((place, offset) =>
    offset < count * stride ? places[(offset % stride) * count + Math.floor(offset / stride)] : place,
  );
}

/** `body` is known to decode to `length` bytes. */
export function readSortedBlock(body: Uint8Array, length: number): SortedBlock {
  const reader = new ByteReader(body);
  const header = readHeader(reader, length);
  const { stride, repeats, textLength } = header;
  return withArena((arena) => {
    const log = arena.reserve(4 * LOG_CELLS * textLength);
    const code = readColumn(arena, reader, header, log);
    const text = arena.bytes(unsort(arena, header), textLength).slice();
    const tableOfContext = arena.bytes(code + MAP, CONTEXTS).slice();
    const tables = readTables(arena, code, Math.max(...tableOfContext) + 1);
    const runs = runsOf(arena.ints(log, LOG_CELLS * textLength), textLength, tables, tableOfContext);
    const column = columnOf(runs, textLength);
    const rowOfPlace = rowsOf(column, header);
    const placeOfByte = placesOf(text, length, header);
    return { stride, repeats, text, placeOfByte, column, rowOfPlace, runs, tableOfContext, tables };
  });
}
