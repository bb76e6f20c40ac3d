// One pass over the input, which lists everything that looks like a value.
import { BASE64_ID, HEX_ID, TIME, UPPER_HEX, UPPER_HEX_ID, HEX } from '../constants';
import { MINUS, POINT, ZERO } from '../format/print.kernel';
import {
  input,
  inputLength,
  mix,
  NO_CANDIDATE,
  setTokenCount,
  Token,
  tokenAt,
  tokenCapacity,
  tokenCount,
} from '../workspace.kernel';
import {
  byteAt,
  digitsAt,
  isAlphanumeric,
  isDigit,
  isLetter,
  isUpper,
  skipDigits,
  SPACE,
  UNDERSCORE,
} from './characters.kernel';
import { allowsDecimalComma, notePunctuation, noteWord, place, placeByShape, startPlaces } from './places.kernel';
import {
  assumeDayFirst,
  isDayFirst,
  mayBeTime,
  monthAt,
  readTime,
  timeDecimals,
  timeParts,
  timeValue,
} from './times.kernel';
import { isBase64, mayBeHexId, readAddress, readBase64, readHexId, readHexNumber, readNumber } from './values.kernel';

const LETTER_X = 120;

let scanned: usize = 0;
/** No byte is looked at twice for base 64. */
let base64Checked: usize = 0;

export function startScan(): void {
  scanned = base64Checked = input;
  startPlaces();
  assumeDayFirst(false);
}

/** Kinds that differ only in the case of their letters are one, since a value may have no letter. */
export function familyOf(kind: i32): i32 {
  return kind == UPPER_HEX ? HEX : kind == UPPER_HEX_ID ? HEX_ID : kind;
}

function keep(token: Token, from: usize, end: usize): usize {
  token.start = i32(from - input);
  token.length = u8(end - from);
  token.candidate = NO_CANDIDATE;
  const kind = familyOf(token.kind);
  const shape = mix(kind, kind == TIME ? (timeParts << 4) | timeDecimals : kind > TIME ? token.length : 0);
  if (kind == BASE64_ID) placeByShape(token, shape);
  else place(token, shape, byteAt(end));
  setTokenCount(tokenCount + 1);
  return end;
}

function takeTime(token: Token, from: usize): usize {
  const end = readTime(from);
  if (end == 0) return 0;
  token.value = timeValue();
  token.kind = i8(TIME);
  token.form = u8(isDayFirst);
  token.decimals = u8(timeDecimals);
  return keep(token, from, end);
}

/** Looks both ways from a digit that follows a letter. */
function takeBase64(token: Token, digit: usize): usize {
  const first = tokenCount > 0 ? input + tokenAt(tokenCount - 1).start + tokenAt(tokenCount - 1).length : input;
  let from = digit;
  while (from > max(first, base64Checked) && isBase64(byteAt(from - 1))) from--;
  for (base64Checked = digit; isBase64(byteAt(base64Checked));) base64Checked++;
  return readBase64(token, from, base64Checked) == 0 ? 0 : keep(token, from, base64Checked);
}

function takeDigits(token: Token, from: usize): usize {
  const before = byteAt(from - 1);
  const wholeEnd = skipDigits(from);
  const digits = i32(wholeEnd - from);
  const next = byteAt(wholeEnd);
  let end: usize = 0;
  token.decimals = 0;
  if (!isLetter(before) && mayBeHexId(from) && (end = readHexId(token, from)) != 0) return keep(token, from, end);
  if (isLetter(next) && from >= base64Checked && (end = takeBase64(token, from)) != 0) return end;
  if (mayBeTime(from, digits) && (end = takeTime(token, from)) != 0) return end;
  if (next == POINT && digits <= 3 && digitsAt(wholeEnd + 1) <= 3 && before != POINT) end = readAddress(token, from);
  if (end != 0) return keep(token, from, end);
  if (next == LETTER_X && digits == 1 && byteAt(from) == ZERO && (end = readHexNumber(token, from + 2)) != 0) {
    return keep(token, from + 2, end);
  }
  if ((end = readNumber(token, from, wholeEnd, allowsDecimalComma())) == 0) return wholeEnd;
  const hasSign = before == MINUS && token.value != 0 && !isAlphanumeric(byteAt(from - 2));
  if (hasSign) token.value = -token.value;
  return keep(token, from - usize(hasSign), end);
}

function isOfWord(byte: i32): bool {
  return isLetter(byte) || byte == UNDERSCORE || byte >= 0x80;
}

function takeWord(token: Token, from: usize): usize {
  let end: usize;
  token.decimals = 0;
  if (mayBeHexId(from) && !isAlphanumeric(byteAt(from - 1)) && (end = readHexId(token, from)) != 0) {
    return keep(token, from, end);
  }
  let hash: u32 = 0;
  for (end = from; isOfWord(byteAt(end)); end++) hash = hash * 31 + byteAt(end);
  const next = byteAt(end);
  if (isDigit(next)) {
    const idEnd = end >= base64Checked ? takeBase64(token, end) : 0;
    if (idEnd != 0) return idEnd;
    // The digits of "p95" are part of a name.
    const digits = digitsAt(end);
    if (digits <= 2 && byteAt(end + digits) != POINT && byteAt(end - 1) != UNDERSCORE) {
      for (; isDigit(byteAt(end)); end++) hash = hash * 31 + byteAt(end);
    }
  } else if (end - from == 3 && next == SPACE && isUpper(byteAt(from)) && monthAt(from) != 0) {
    const timeEnd = takeTime(token, from);
    if (timeEnd != 0) return timeEnd;
  }
  noteWord(hash << 1);
  return end;
}

/** Scans on, to about this offset. */
export function scan(offset: i32): void {
  let at = scanned;
  for (const end = input + min(offset, inputLength); at < end && tokenCount < tokenCapacity;) {
    const byte = byteAt(at);
    if (byte == SPACE) at++;
    else if (isDigit(byte)) at = takeDigits(tokenAt(tokenCount), at);
    else if (isOfWord(byte)) at = takeWord(tokenAt(tokenCount), at);
    else if (byte == MINUS && isDigit(byteAt(at + 1)) && !isAlphanumeric(byteAt(at - 1))) at++;
    else at = notePunctuation(byte, at + 1);
  }
  scanned = at;
}
