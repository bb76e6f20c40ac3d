// Copies the text, and prints a value in place of each marker.
import { at, get } from '../../wasm/cells.kernel';
import {
  BAD_BITS,
  BAD_LENGTH,
  BAD_MARKER,
  BAD_VALUE,
  BASE64_ID,
  DOWN,
  EARLIER,
  FROM_ANY_FIELD,
  FROM_FIRST_FIELD,
  FROM_ITSELF,
  HEX_ID,
  ID_DIGIT,
  LONG_MARKER,
  MAX_BACK,
  MAX_RECENT,
  RECENT,
  RUN,
  UP,
  UPPER_HEX_ID,
  VARIANT_DIGIT,
} from '../constants';
import {
  addToFront,
  AFTER_RUN,
  contextOf,
  here,
  LINE_FEED,
  moveToFront,
  noteSize,
  openMemo,
  shifted,
  sizeOf,
} from '../format/model.kernel';
import { hexDigit, print } from '../format/print.kernel';
import {
  Field,
  FIELD_BYTES,
  HISTORY,
  Spelling,
  SPELLING_BYTES,
  TABLE_OF_CONTEXT,
  templateOf,
} from '../format/records.kernel';
import {
  bitCount,
  BLANK,
  fail,
  position,
  problem,
  readBits,
  readCell,
  readField,
  readSpelling,
  startReading,
} from './description.kernel';

let spellings: usize = 0;
let spellingCount = 0;
let fields: usize = 0;
/** Every value so far, in the order of the text. */
let values: usize = 0;
let valuesDone = 0;
let valueCount = 0;
let escape = 0;
let textAt: usize = 0;
let textEnd: usize = 0;
let content: usize = 0;
export let out: usize = 0;
export let predicted: i64 = 0;
let outEnd: usize = 0;

export function spellingAt(index: i32): Spelling {
  return changetype<Spelling>(spellings + index * SPELLING_BYTES);
}

export function fieldAt(index: i32): Field {
  return changetype<Field>(fields + index * FIELD_BYTES);
}

export function roomFor(fieldCount: i32, spellingTotal: i32, valueTotal: i32): i32 {
  return fieldCount * FIELD_BYTES + spellingTotal * SPELLING_BYTES + valueTotal * 16;
}

export function describe(
  stream: usize,
  streamBytes: i32,
  room: usize,
  fieldCount: i32,
  spellingTotal: i32,
  valueTotal: i32,
): void {
  fields = room;
  spellings = room + fieldCount * FIELD_BYTES;
  values = spellings + spellingTotal * SPELLING_BYTES;
  spellingCount = spellingTotal;
  valueCount = valueTotal;
  valuesDone = here.precedingSize = 0;
  here.precedingValue = 0;
  startReading(stream, streamBytes, values + valueTotal * 8, 2 * valueTotal, fieldCount);
  for (let index = 0; index < spellingTotal && problem == 0; index++) {
    readSpelling(spellingAt(index), index > 0 ? spellingAt(index - 1) : changetype<Spelling>(BLANK));
  }
  for (let index = 0; index < fieldCount && problem == 0; index++) {
    readField(fieldAt(index), index > 0 ? fieldAt(index - 1) : changetype<Field>(BLANK));
  }
}

/** The content needs 256 bytes to spare, since a value is printed before it is known to fit. */
export function start(text: usize, textLength: i32, escapeByte: i32, contentRoom: usize, length: i32): void {
  textAt = text;
  textEnd = text + textLength;
  store<u8>(text - 1, LINE_FEED);
  store<u8>(textEnd, LINE_FEED);
  escape = escapeByte;
  out = content = contentRoom;
  outEnd = contentRoom + length;
}

/** Returns the next marker's spelling, or -1 if there is none. */
function copyText(): i32 {
  const escapes = i8x16.splat(i8(escape));
  let from = textAt;
  let to = out;
  let marker = 0;
  while (marker == 0 && from < textEnd && to <= outEnd) {
    const bytes = v128.load(from);
    v128.store(to, bytes);
    const plain = min(ctz(i8x16.bitmask(i8x16.eq(bytes, escapes)) | 0x10000), i32(textEnd - from));
    from += plain;
    to += plain;
    if (plain == 16 || from == textEnd) continue;
    here.markerStart = from;
    marker = load<u8>(from, 1);
    from += 2;
    if (marker == 0) to++;
    if (marker >= LONG_MARKER) marker = LONG_MARKER + ((marker - LONG_MARKER) << 8) + load<u8>(from++);
  }
  if (from > textEnd || marker > spellingCount) fail(BAD_MARKER);
  if (to > outEnd) fail(BAD_LENGTH);
  here.markerEnd = textAt = from;
  out = to;
  return select(-1, marker - 1, problem);
}

function historyAddress(field: Field, back: i32): usize {
  return changetype<usize>(field) + HISTORY + (((field.count - 1 - back) & (MAX_BACK - 1)) << 3);
}

function sourceValue(field: Field): i64 {
  const source = field.source;
  if (source >= FROM_ITSELF) {
    return load<i64>(historyAddress(source == FROM_ITSELF ? field : fieldAt(source - FROM_FIRST_FIELD), field.back));
  }
  const index = valuesDone - 1 - field.back;
  return source == FROM_ANY_FIELD && index >= 0 ? load<i64>(values + (index << 3)) : 0;
}

/** Sets the field's move and amount, which a run leaves as they were. */
function readMove(field: Field): void {
  const table = field.lastTable > 0 ? contextOf(field) : 0;
  const cell = readCell(get(changetype<usize>(field) + TABLE_OF_CONTEXT, table));
  const move = (cell >> 10) & 7;
  let plainBits = (cell >> 4) & 63;
  let amount = u64(cell >> 13);
  if (plainBits > 32) {
    amount = (amount << 32) | readBits(32);
    plainBits -= 32;
  }
  amount = (amount << u64(plainBits)) | readBits(plainBits);
  if (move == RUN) {
    if (amount >= u64(valueCount)) fail(BAD_VALUE);
    field.runLeft = i32(amount);
    field.lastSize = AFTER_RUN;
    return;
  }
  field.move = move;
  field.amount = amount;
  field.size = sizeOf(move, amount);
  noteSize(field, field.size, amount);
}

function base64Digit(digit: i32): i32 {
  return digit < 26 ? digit + 65 : digit < 52 ? digit + 71 : digit < 62 ? digit - 4 : digit * 4 - 205;
}

function readId(spelling: Spelling): void {
  for (let index = 0; index < spelling.templateLength; index++) {
    let byte = at<u8>(templateOf(spelling), index);
    if (byte <= VARIANT_DIGIT) {
      const isBase64 = spelling.kind == BASE64_ID;
      const digit = byte == ID_DIGIT ? i32(readBits(select(6, 4, isBase64))) : 8 + i32(readBits(2));
      byte = isBase64 ? base64Digit(digit) : hexDigit(digit, spelling.kind == UPPER_HEX_ID);
    }
    store<u8>(out + index, byte);
  }
}

/** An id's value is where it stands in the content. */
function copyId(length: i32, value: i64): void {
  if (value < 0 || value > i64(i32(out - content) - length)) fail(BAD_VALUE);
  else memory.copy(out, content + usize(value), length);
}

function decodeValue(spelling: Spelling): void {
  const field = fieldAt(spelling.field);
  const source = shifted(field, sourceValue(field));
  here.ownValue = load<i64>(historyAddress(field, 0));
  here.isKnown = 0;
  const memo = field.key != 0 ? openMemo(field) : 0;
  let value = (predicted = here.isKnown ? load<i64>(memo) : source + field.distance);

  if (field.runLeft > 0) field.runLeft--;
  else readMove(field);
  const move = field.move;
  const amount = field.amount;
  const isId = spelling.kind >= HEX_ID;
  if (move <= DOWN) {
    const difference = select(i64(amount), ~i64(amount), move == UP);
    const step = spelling.step;
    value = step == 1 ? value + difference : (value / step + difference) * step;
  } else if (amount >= u64(move == EARLIER ? valuesDone : min(field.listed, MAX_RECENT))) fail(BAD_VALUE);
  else
    value =
      move == EARLIER ? load<i64>(values + ((valuesDone - 1 - i32(amount)) << 3)) : moveToFront(field, i32(amount));

  if (isId) {
    if (move == DOWN) {
      if (field.lastSize == AFTER_RUN) fail(BAD_VALUE);
      value = i64(out - content);
      readId(spelling);
    } else copyId(spelling.templateLength, value);
    out += spelling.templateLength;
  } else if ((out = print(spelling, value, out)) == 0) fail(BAD_VALUE);

  if (field.keepsRecent && move != RECENT) addToFront(field, value);
  if (field.follows) field.distance = value - source;
  if (memo != 0) store<i64>(memo, value);
  field.count++;
  store<i64>(historyAddress(field, 0), value);
  store<i64>(values + (valuesDone++ << 3), value);
  here.precedingValue = value;
  here.precedingSize = field.size;
}

/** Decodes the next `count` values, each with the text before it. */
export function decodeValues(count: i32): void {
  for (; count > 0 && problem == 0; count--) {
    here.spelling = copyText();
    if (here.spelling < 0) fail(BAD_MARKER);
    else decodeValue(spellingAt(here.spelling));
  }
}

/** Copies the text after the last value, and returns what was found wrong with the block, or 0. */
export function finish(fieldCount: i32): i32 {
  if (problem != 0) return problem;
  if (copyText() >= 0) fail(BAD_MARKER);
  for (let index = 0; index < fieldCount; index++) if (fieldAt(index).runLeft > 0) fail(BAD_VALUE);
  if (out != outEnd) fail(BAD_LENGTH);
  const padding = bitCount - position;
  if (padding >= 8 || readBits(padding) != 0) fail(BAD_BITS);
  return problem;
}
