// Writes the description and the values, as ./read reads them.
import { after, at, get, set } from '../wasm/cells.kernel';
import {
  BASE64_ID,
  CLASS_BITS,
  CONTEXTS,
  DOWN,
  HEX_ID,
  ID_DIGIT,
  MAX_CODE_LENGTH,
  MAX_SPELLINGS,
  MAX_TABLES,
  MOVES,
  VARIANT_DIGIT,
} from './constants';
import { byteAt, hexValue, isDigit, isLetter, isUpper, PLUS } from './find/characters.kernel';
import { bitLength } from './format/model.kernel';
import { FIELD_NUMBERS, SPELLING_NUMBERS, templateOf } from './format/records.kernel';
import { countsOfTable, stepContexts, tableOfContext } from './plan/contexts.kernel';
import { chooseLengths } from './plan/code-lengths.kernel';
import { moveOf } from './plan/moves.kernel';
import {
  alphabet,
  alphabetSize,
  CLASS_MASK,
  isRun,
  letterAt,
  MAX_ALPHABET,
  plainBitsAfter,
  stepCount,
  stepStarts,
} from './plan/symbols.kernel';
import {
  candidateAt,
  input,
  inputLength,
  planOf,
  spellingAt,
  spellingCount,
  take,
  Token,
  tokenAt,
  tokenCapacity,
  tokenOf,
} from './workspace.kernel';

const BLANK = memory.data(256, 8);
/** For each table and letter: its codeword, above four bits of length. */
const codes = memory.data(MAX_TABLES * MAX_ALPHABET * 4, 4);

export let stream: usize = 0;
export let streamBits = 0;
let pending: u64 = 0;

export function layOutStream(): void {
  // A token takes at most ten bytes beside an id's digits, and as many again if it is alone in its table.
  stream = take(inputLength + tokenCapacity * 24 + min(MAX_SPELLINGS, tokenCapacity) * 512);
  streamBits = 0;
}

/** Up to 56 bits. The unfinished byte is the low end of `pending`, so each word is stored without a load. */
function writeBits(bits: u64, count: i32): void {
  if (count == 0) return;
  pending = (pending << u64(count)) | (bits & ((u64(1) << u64(count)) - 1));
  store<u64>(stream + (streamBits >>> 3), bswap<u64>(pending << u64(64 - count - (streamBits & 7))));
  streamBits += count;
}

function writeCount(count: i32): void {
  const length = bitLength(u32(count + 1));
  writeBits(0, length - 1);
  writeBits(u32(count + 1), length);
}

function writeChange(before: i32, number: i32): void {
  writeCount(((number - before) << 1) ^ ((number - before) >> 31));
}

function writeNumbers(record: usize, before: usize, count: i32): void {
  for (let index = 0; index < count; index++) writeChange(get(before, index), get(record, index));
}

export function writeSpellings(): void {
  for (let index = 0; index < spellingCount; index++) {
    const spelling = spellingAt(index);
    const before = index > 0 ? changetype<usize>(spellingAt(index - 1)) : BLANK;
    writeNumbers(changetype<usize>(spelling), before, SPELLING_NUMBERS);
    const templateBefore = index > 0 ? templateOf(spellingAt(index - 1)) : BLANK;
    for (let place = 0; place < spelling.templateLength; place++) {
      writeChange(at<u8>(templateBefore, place), at<u8>(templateOf(spelling), place));
    }
  }
}

function writeTable(counts: usize, lengths: usize): void {
  for (let move = 0, from = 0, length = 0; move < MOVES; move++) {
    let to = from;
    let entries = 0;
    for (; to < alphabetSize && get(alphabet, to) >> CLASS_BITS == move; to++) entries += i32(get(counts, to) > 0);
    writeCount(entries);
    for (let lastClass = -1; from < to; from++) {
      if (get(counts, from) == 0) continue;
      writeCount((get(alphabet, from) & CLASS_MASK) - lastClass - 1);
      writeChange(length, get(lengths, from));
      lastClass = get(alphabet, from) & CLASS_MASK;
      length = get(lengths, from);
    }
  }
}

/** Puts the canonical codewords above the lengths. */
function assignCodewords(table: usize): void {
  for (let length = 1, codeword = 0; length <= MAX_CODE_LENGTH; length++, codeword <<= 1) {
    for (let letter = 0; letter < alphabetSize; letter++) {
      if (get(table, letter) == length) set(table, letter, (codeword++ << 4) | length);
    }
  }
}

/** Describes a field whose tables were chosen last, and notes with each of its tokens what to write for it. */
export function writeField(index: i32): void {
  const candidate = candidateAt(index);
  const plan = planOf(candidate);
  writeNumbers(
    changetype<usize>(plan),
    index > 0 ? changetype<usize>(planOf(candidateAt(index - 1))) : BLANK,
    FIELD_NUMBERS,
  );
  for (let table = 0; table <= plan.lastTable; table++) {
    const lengths = after(codes, table * alphabetSize);
    chooseLengths(countsOfTable(table), alphabetSize, lengths);
    writeTable(countsOfTable(table), lengths);
    assignCodewords(lengths);
  }
  for (let context = 0, before = 0; context < CONTEXTS && plan.lastTable > 0; context++) {
    const table = at<u8>(tableOfContext, context) < MAX_TABLES ? at<u8>(tableOfContext, context) : before;
    writeChange(before, table);
    before = table;
  }
  for (let step = 0; step < stepCount; step++) {
    const table = plan.lastTable > 0 ? at<u8>(tableOfContext, at<u8>(stepContexts, step)) : 0;
    const code = get(codes, table * alphabetSize + letterAt(step));
    const start = get(stepStarts, step);
    const token = tokenOf(candidate, start);
    token.setCode((code << 6) | plainBitsAfter(get(alphabet, letterAt(step)), plan.precision));
    if (!isRun(step)) continue;
    token.amount = get(stepStarts, step + 1) - start - 1;
    for (let at = start + 1; at < get(stepStarts, step + 1); at++) tokenOf(candidate, at).setCode(0);
  }
}

function base64Value(byte: i32): i32 {
  if (isLetter(byte)) return isUpper(byte) ? byte - 65 : byte - 71;
  return isDigit(byte) ? byte + 4 : byte == PLUS ? 62 : 63;
}

/** A new id's value is its offset in the input. */
function writeId(token: Token): void {
  const template = templateOf(spellingAt(token.spelling));
  for (let index = 0; index < i32(token.length); index++) {
    const byte = byteAt(input + i32(token.value) + index);
    const slot = at<u8>(template, index);
    if (token.kind == BASE64_ID) writeBits(base64Value(byte), 6);
    else if (slot <= VARIANT_DIGIT) writeBits(hexValue(byte), slot == ID_DIGIT ? 4 : 2);
  }
}

export function writeValues(from: i32, count: i32): void {
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    const plainBits = token.code & 63;
    writeBits(token.code >> 10, (token.code >> 6) & 15);
    if (plainBits > 32) writeBits(token.amount >> 32, plainBits - 32);
    writeBits(token.amount, min(plainBits, 32));
    if (token.kind >= HEX_ID && moveOf(token) == DOWN) writeId(token);
  }
}
