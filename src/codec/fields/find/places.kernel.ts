// Follows words, cells and brackets through the text, to say which *place* a value stands in. Values in the same place
// make a field. Each value gets three places, from narrow to wide, in case the narrower ones turn out to be rare.
import { HEX_ID, TIME } from '../constants';
import { LINE_FEED } from '../format/model.kernel';
import { COMMA } from '../format/print.kernel';
import { hashBits, mix, Token, tokenAt, tokenCount } from '../workspace.kernel';
import {
  APOSTROPHE,
  BAR,
  byteAt,
  COLON,
  EQUALS,
  isAlphanumeric,
  QUOTE,
  RETURN,
  SEMICOLON,
  SPACE,
  TAB,
} from './characters.kernel';

export const PLACE_BITS = 21;
const MAX_DEPTH = 16;
/** From this one on, the cells of a list or the values after a word are all in one place. */
const LONG_LIST = 32;
const OPEN_ROUND = 40;
const OPEN_SQUARE = 91;
const OPEN_CURLY = 123;

/** A line, or what stands between brackets. */
@unmanaged
class Row {
  /** The word that stood before it. */
  name: u32 = 0;
  bracket: i32 = 0;
  column: i32 = 0;
  firstToken: i32 = 0;
}
const rows = memory.data((MAX_DEPTH + 1) * offsetof<Row>(), 4);
let row = changetype<Row>(rows);

// Hashes of the cell's last three words, or 0.
let word: u32 = 0;
let wordBefore: u32 = 0;
let thirdWord: u32 = 0;
/** The last three bytes of punctuation since the word. */
let marks: u32 = 0;
let valuesSince = 0;
let openQuote = 0;
let indent = 0;
let lineHasWord = false;
let lineHasSemicolon = false;
/** Semicolons or tabs part the cells here, so a comma may be a decimal one. */
let commaIsFree = false;

export function allowsDecimalComma(): bool {
  return commaIsFree || openQuote != 0;
}

function startCell(): void {
  word = wordBefore = thirdWord = marks = valuesSince = 0;
}

export function startPlaces(): void {
  row = changetype<Row>(rows);
  memory.fill(rows, 0, offsetof<Row>());
  openQuote = indent = 0;
  lineHasWord = lineHasSemicolon = commaIsFree = false;
  startCell();
}

export function noteWord(hash: u32): void {
  thirdWord = wordBefore;
  wordBefore = word;
  word = hash | 1;
  marks = valuesSince = 0;
  lineHasWord = true;
}

/** Rows of different widths are different tables, and the width is known only now. Until then a cell has `repeats` 1. */
function endRow(): void {
  const width = row.bracket == OPEN_SQUARE ? min(row.column, 4) : row.column;
  const change = u64(mix(0, width) >> (32 - hashBits));
  for (let index = row.firstToken; index < tokenCount; index++) {
    const token = tokenAt(index);
    if (token.repeats != 0) token.amount ^= change;
    token.repeats = 0;
  }
}

function startLine(at: usize): usize {
  // A list with one value on each line keeps the name that it was opened with.
  const name = row.bracket == OPEN_SQUARE || !lineHasWord ? row.name : 0;
  row = changetype<Row>(rows);
  endRow();
  row.name = name;
  row.column = 0;
  row.firstToken = tokenCount;
  commaIsFree = lineHasSemicolon;
  lineHasWord = lineHasSemicolon = false;
  openQuote = 0;
  startCell();
  const start = at;
  while (byteAt(at) == SPACE || byteAt(at) == TAB) at++;
  indent = i32(at - start);
  return at;
}

function noteQuote(quote: i32, next: i32): void {
  if (openQuote == 0) {
    if (word == 0 && marks == 0 && valuesSince == 0) openQuote = quote;
  } else if (quote == openQuote && next != quote && !isAlphanumeric(next)) openQuote = 0;
}

function openRow(bracket: i32): void {
  if (changetype<usize>(row) == rows + MAX_DEPTH * offsetof<Row>()) return;
  const name = word != 0 ? word : row.name;
  row = changetype<Row>(changetype<usize>(row) + offsetof<Row>());
  row.name = name;
  row.bracket = bracket;
  row.column = 0;
  row.firstToken = tokenCount;
  if (word == 0) startCell();
}

function closeRow(): void {
  if (changetype<usize>(row) == rows) return;
  endRow();
  row = changetype<Row>(changetype<usize>(row) - offsetof<Row>());
}

/** Takes a byte that is no letter and no digit. Returns where to go on. */
export function notePunctuation(byte: i32, next: usize): usize {
  if (byte == LINE_FEED) return startLine(next);
  if (byte == QUOTE || byte == APOSTROPHE) {
    noteQuote(byte, byteAt(next));
    return next;
  }
  if (byte == RETURN) return next;
  if (openQuote == 0) {
    const isSemicolon = byte == SEMICOLON || byte == TAB;
    if (isSemicolon || byte == BAR || (byte == COMMA && !(commaIsFree && row.bracket == 0))) {
      if (isSemicolon && row.bracket == 0) lineHasSemicolon = true;
      row.column++;
      startCell();
      return next;
    }
    if (byte == OPEN_ROUND || byte == OPEN_SQUARE || byte == OPEN_CURLY) {
      openRow(byte);
      if (word == 0) return next;
    } else if (byte == OPEN_ROUND + 1 || byte == OPEN_SQUARE + 2 || byte == OPEN_CURLY + 2) closeRow();
  }
  marks = ((marks << 8) | byte) & 0xffffff;
  return next;
}

function setPlaces(token: Token, narrow: u32, middle: u32, wide: u32): void {
  const shift = 32 - hashBits;
  token.amount = u64(narrow >> shift) | (u64(middle >> shift) << PLACE_BITS) | (u64(wide >> shift) << (2 * PLACE_BITS));
}

/** `shape` is a hash of what values must share to be in one field. */
export function place(token: Token, shape: u32, next: i32): void {
  const lastMark = i32(marks & 255);
  const isAssigned = word != 0 && valuesSince == 0 && (lastMark == EQUALS || lastMark == COLON);
  const near = mix(mix(shape, marks), min(valuesSince, LONG_LIST));
  token.repeats = 0;
  if (word == 0) {
    const column = row.bracket != 0 ? min(row.column, LONG_LIST) : row.column;
    const cell = mix(mix(near, row.bracket), column);
    const named = mix(cell, row.name);
    const wide = token.kind >= TIME ? shape : mix(mix(near, row.bracket), ~min(column, LONG_LIST));
    setPlaces(token, mix(named, 0), named, wide);
    token.repeats = i32(token.kind < TIME && (next != SPACE || column > 0));
  } else if (token.kind >= TIME && !isAssigned) {
    // The words before a time in a log belong to the message or to a weekday, and would only scatter the times.
    setPlaces(token, token.kind >= HEX_ID ? mix(near, word) : shape, shape, shape);
  } else {
    const named = mix(near, word);
    const phrase = lastMark == EQUALS ? 0 : mix(wordBefore, thirdWord);
    const parent = row.bracket == OPEN_CURLY ? row.name : 0;
    setPlaces(token, mix(mix(named, phrase), parent + indent), named, token.kind >= TIME ? shape : near);
  }
  valuesSince++;
}

/** For a value whose own bytes have already been taken for words. */
export function placeByShape(token: Token, shape: u32): void {
  token.repeats = 0;
  setPlaces(token, shape, shape, shape);
}
