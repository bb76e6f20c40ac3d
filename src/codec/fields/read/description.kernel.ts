// Reads a block's spellings, fields and tables, and holds each number to its limit.
import { at, get, peek, set } from '../../wasm/cells.kernel';
import {
  BAD_BITS,
  BAD_DESCRIPTION,
  BAD_TABLE,
  BASE64_ID,
  BY_KEY,
  CONTEXTS,
  DECIMAL,
  FROM_FIRST_FIELD,
  HEX,
  MAX_BACK,
  MAX_CODE_LENGTH,
  MAX_DECIMALS,
  MAX_KEY,
  MAX_POWER,
  MAX_PRECISION,
  MAX_TABLES,
  MAX_TEMPLATE,
  MAX_ULPS,
  MOVES,
  TIME,
} from '../constants';
import { plainBitsOf, precisionOf } from '../format/model.kernel';
import { powerOfTen } from '../format/print.kernel';
import {
  Field,
  FIELD_NUMBERS,
  MEMO,
  MEMO_BYTES,
  Spelling,
  SPELLING_BYTES,
  SPELLING_NUMBERS,
  TABLE_OF_CONTEXT,
  templateOf,
} from '../format/records.kernel';

const MAX_MULTIPLIER = (1 << 30) - 1;
// prettier-ignore
const spellingLimits = memory.data<i32>([
  0, BASE64_ID, MAX_MULTIPLIER, MAX_POWER, MAX_DECIMALS, MAX_DECIMALS, 31, 1, MAX_DECIMALS, 2 * MAX_ULPS, MAX_TEMPLATE,
]);
// prettier-ignore
const fieldLimits = memory.data<i32>([
  0, MAX_BACK - 1, 2 * MAX_POWER, 1, MAX_KEY, 1, MAX_PRECISION, BY_KEY + MAX_KEY, MAX_TABLES - 1,
]);
/** What the first record of each sort differs from. */
export const BLANK = memory.data(256, 8);
const MAX_ENTRIES = 1 << MAX_CODE_LENGTH;
const entries = memory.data(MAX_ENTRIES * 4, 4);
/** Those of the field that was read last. A table is its first cell, above four bits of its longest codeword. */
const tables = memory.data(MAX_TABLES * 4, 4);

let bits: usize = 0;
export let bitCount = 0;
export let position = 0;
/** The first thing found wrong, or 0. After it every read gives 0, so the loops just run out. */
export let problem = 0;
/**
 * A table is looked up by as many bits as its longest codeword has. From the top down, a cell holds the amount's top
 * bits, the move (3 bits), the number of plain bits (6) and the codeword's length (4).
 */
export let cells: usize = 0;
export let lastCell = 0;
let cellCount = 0;
let cellLimit = 0;

export function fail(reason: i32): void {
  if (problem == 0) problem = reason;
}

export function startReading(stream: usize, bytes: i32, cellRoom: usize, mostCells: i32, fieldCount: i32): void {
  bits = stream;
  bitCount = bytes << 3;
  position = problem = cellCount = 0;
  cells = cellRoom;
  cellLimit = mostCells;
  set(spellingLimits, 0, fieldCount - 1);
  set(fieldLimits, 0, FROM_FIRST_FIELD + fieldCount - 1);
}

/** Up to 56 bits. */
export function readBits(count: i32): u64 {
  const word = (peek(bits, position) >> 1) >> u64(63 - count);
  if (position + count <= bitCount) position += count;
  else fail(BAD_BITS);
  return word;
}

export function readCell(table: i32): i32 {
  lastCell = (table >>> 4) + i32((peek(bits, position) >> 1) >> u64(63 - (table & 15)));
  const cell = get(cells, lastCell);
  readBits(cell & 15);
  return cell;
}

function within(number: i32, limit: i32): i32 {
  if (u32(number) > u32(limit)) fail(BAD_DESCRIPTION);
  return select(0, number, problem);
}

function readCount(): i32 {
  const zeros = within(i32(clz(peek(bits, position))), 30);
  readBits(zeros);
  return i32(readBits(zeros + 1)) - 1;
}

function readChange(before: i32, limit: i32): i32 {
  const count = readCount();
  return within(before + ((count >> 1) ^ -(count & 1)), limit);
}

function readNumbers(record: usize, before: usize, limits: usize, count: i32): void {
  for (let index = 0; index < count; index++) set(record, index, readChange(get(before, index), get(limits, index)));
}

export function readSpelling(spelling: Spelling, before: Spelling): void {
  memory.fill(changetype<usize>(spelling), 0, SPELLING_BYTES);
  readNumbers(changetype<usize>(spelling), changetype<usize>(before), spellingLimits, SPELLING_NUMBERS);
  for (let index = 0; index < spelling.templateLength; index++) {
    store<u8>(templateOf(spelling) + index, readChange(at<u8>(templateOf(before), index), 255));
  }
  const power = powerOfTen(spelling.zeros);
  spelling.step = power * (spelling.multiplier + 1);
  if (spelling.multiplier >= i64.MAX_VALUE / power) fail(BAD_DESCRIPTION);
  if (spelling.kind != DECIMAL) within(spelling.decimals, spelling.kind < HEX || spelling.kind == TIME ? 9 : 0);
  if (spelling.kind >= TIME != spelling.templateLength > 0) fail(BAD_DESCRIPTION);
}

function readTable(field: Field): i32 {
  let count = 0;
  let length = 0;
  let longest = 0;
  let room = MAX_ENTRIES;
  for (let move = 0; move < MOVES; move++) {
    const precision = precisionOf(field, move);
    let amountClass = -1;
    for (let left = within(readCount(), MAX_ENTRIES - count); left > 0 && problem == 0; left--) {
      amountClass = within(amountClass + 1 + readCount(), ((64 - precision) << precision) - 1);
      length = readChange(length, MAX_CODE_LENGTH);
      longest = max(longest, length);
      room -= MAX_ENTRIES >> length;
      const plainBits = plainBitsOf(amountClass, precision);
      const top = amountClass - (plainBits << precision);
      set(entries, count++, (top << 13) | (move << 10) | (plainBits << 4) | length);
    }
  }
  if (room != 0 || 1 << longest > cellLimit - cellCount) fail(BAD_TABLE);
  if (problem != 0) return 0;
  const table = (cellCount << 4) | longest;
  for (length = 0; length <= longest; length++) {
    for (let index = 0; index < count; index++) {
      const cell = get(entries, index);
      if ((cell & 15) == length)
        for (let left = 1 << (longest - length); left > 0; left--) set(cells, cellCount++, cell);
    }
  }
  return table;
}

export function readField(field: Field, before: Field): void {
  const address = changetype<usize>(field);
  memory.fill(address, 0, TABLE_OF_CONTEXT);
  readNumbers(address, changetype<usize>(before), fieldLimits, FIELD_NUMBERS);
  if (field.key != 0) memory.fill(address + MEMO, 0, MEMO_BYTES);
  for (let table = 0; table <= field.lastTable; table++) set(tables, table, readTable(field));
  for (let context = 0, table = 0; context < CONTEXTS; context++) {
    if (field.lastTable > 0) table = readChange(table, field.lastTable);
    set(address + TABLE_OF_CONTEXT, context, get(tables, table));
  }
}
