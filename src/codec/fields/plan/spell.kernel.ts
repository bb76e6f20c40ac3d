// Gives each token a spelling, and leaves it in the text unless that spelling prints it back exactly.
import { at } from '../../wasm/cells.kernel';
import {
  ADDRESS,
  BASE64_ID,
  DECIMAL,
  HEX_ID,
  ID_DIGIT,
  MAX_POWER,
  MAX_SPELLINGS,
  MAX_TEMPLATE,
  TIME,
  VARIANT_DIGIT,
} from '../constants';
import { byteAt, hexValue } from '../find/characters.kernel';
import { assumeDayFirst, readTime, timeTemplate } from '../find/times.kernel';
import { UUID_LENGTH } from '../find/values.kernel';
import { MINUS, powerOfTen, print, ZERO } from '../format/print.kernel';
import { Spelling, SPELLING_BYTES, SPELLING_NUMBERS, templateOf } from '../format/records.kernel';
import {
  Candidate,
  candidateAt,
  input,
  mix,
  NO_CANDIDATE,
  setSpellingCount,
  spellingAt,
  spellingCount,
  Token,
  tokenOf,
} from '../workspace.kernel';
import { chooseNumberStyle, draftNumber, sampleStride, scale } from './number-style.kernel';
import { BIT, log2 } from './prices.kernel';

const MOST_A_FIELD = 256;
const KNOWN_SLOTS = 2 * MOST_A_FIELD;
const DIVISOR_SAMPLE = 96;
const DIVISOR_WINDOW = 8;
const MAX_MULTIPLIER = 1 << 30;
const UUID_VERSION = 14;
const UUID_VARIANT = 19;

const draft = changetype<Spelling>(memory.data(SPELLING_BYTES + 16, 16));
const printed = memory.data(MAX_TEMPLATE + 16, 16);
/** A hash table of the field's spellings, each as its number plus 1. */
const known = memory.data(KNOWN_SLOTS * 2, 2);
const sample = memory.data(3 * DIVISOR_SAMPLE * 8, 8);

/** What most values of the field are multiples of. */
let divisor: i64 = 1;
let multiplier = 0;
let zeros = 0;
let lastSpelling = 0;

export function areEqual(one: usize, other: usize, length: i32): bool {
  for (let at = 0; at < length; at += 16) {
    const same = ctz(~i8x16.bitmask(i8x16.eq(v128.load(one + at), v128.load(other + at))));
    if (same < min(16, length - at)) return false;
  }
  return true;
}

function draftId(token: Token): void {
  const start = input + token.start;
  const template = templateOf(draft);
  for (let at = 0; at < i32(token.length); at++)
    store<u8>(template + at, byteAt(start + at) == MINUS ? MINUS : ID_DIGIT);
  const isRandomUuid = token.length == UUID_LENGTH && token.kind != BASE64_ID && byteAt(start + 8) == MINUS;
  if (isRandomUuid && byteAt(start + UUID_VERSION) == ZERO + 4 && hexValue(byteAt(start + UUID_VARIANT)) >> 2 == 2) {
    store<u8>(template + UUID_VERSION, ZERO + 4);
    store<u8>(template + UUID_VARIANT, VARIANT_DIGIT);
  }
}

/** Returns the token's value in the drafted spelling. */
function draftSpelling(token: Token): i64 {
  for (let at: usize = 0; at < offsetof<Spelling>(); at += 8) store<u64>(changetype<usize>(draft) + at, 0);
  draft.field = token.candidate;
  draft.kind = token.kind;
  if (token.kind < ADDRESS) return draftNumber(draft, token);
  if (token.kind >= TIME) draft.templateLength = token.length;
  if (token.kind >= HEX_ID) draftId(token);
  else if (token.kind == TIME) {
    assumeDayFirst(token.form != 0);
    readTime(input + token.start);
    for (let at: usize = 0; at < 48; at += 16) v128.store(templateOf(draft) + at, v128.load(timeTemplate + at));
    draft.decimals = token.decimals;
  }
  return token.value;
}

function greatestCommonDivisor(one: i64, other: i64): i64 {
  return other == 0 ? one : greatestCommonDivisor(other, one % other);
}

function setDivisor(common: i64): void {
  for (zeros = 0; zeros < MAX_POWER && common % 10 == 0; zeros++) common /= 10;
  multiplier = common > MAX_MULTIPLIER ? 0 : i32(common - 1);
  divisor = powerOfTen(zeros) * (multiplier + 1);
}

/** The few values that are no multiple get another spelling, so a divisor need not be common to all. */
function chooseDivisor(candidate: Candidate): void {
  let size = 0;
  let unit: i64 = 0;
  for (let index = 0, last: i64 = 0; index < candidate.count; index += sampleStride(candidate, DIVISOR_SAMPLE)) {
    const value = abs(draftSpelling(tokenOf(candidate, index)));
    if (unit == 0 || powerOfTen(draft.zeros) > unit) unit = powerOfTen(draft.zeros);
    if (value > 0 && value != last) store<i64>(sample + size++ * 8, (last = value));
  }
  let best: i64 = 1;
  let bestGain = 0;
  for (let from = 0; from + DIVISOR_WINDOW <= size; from += DIVISOR_WINDOW) {
    let common: i64 = 0;
    for (let index = from; index < from + DIVISOR_WINDOW && common != 1; index++) {
      common = greatestCommonDivisor(load<i64>(sample + index * 8), common);
    }
    if (common <= unit || common == best) continue;
    let fits = 0;
    for (let index = 0; index < size; index++) fits += i32(load<i64>(sample + index * 8) % common == 0);
    const misses = size - fits;
    const markers = fits * (log2(size) - log2(fits)) + misses * (log2(size) - log2(misses | 1) + BIT);
    const gain = fits * log2(i32(min<i64>(common / unit, i32.MAX_VALUE))) - markers;
    if (gain <= bestGain || misses * 4 > size) continue;
    best = common;
    bestGain = gain;
  }
  setDivisor(best);
}

function isDraft(spelling: Spelling): bool {
  return areEqual(
    changetype<usize>(spelling),
    changetype<usize>(draft),
    i32(offsetof<Spelling>()) + draft.templateLength,
  );
}

/** The number of the field's spelling that is like the draft, which is added if need be, or -1 if there is no room. */
function internDraft(candidate: Candidate): i32 {
  if (candidate.spellingCount > 0 && isDraft(spellingAt(lastSpelling))) return lastSpelling;
  let hash: u32 = 0;
  for (let index = 0; index < SPELLING_NUMBERS; index++) hash = hash * 29 + at<u32>(changetype<usize>(draft), index);
  for (let index = 0; index < draft.templateLength; index++) hash = hash * 29 + at<u8>(templateOf(draft), index);
  let slot = mix(hash, 0) >> 23;
  for (; at<u16>(known, slot) != 0; slot = (slot + 1) % KNOWN_SLOTS) {
    if (isDraft(spellingAt(at<u16>(known, slot) - 1))) return (lastSpelling = at<u16>(known, slot) - 1);
  }
  if (candidate.spellingCount == MOST_A_FIELD || spellingCount == MAX_SPELLINGS) return -1;
  const address = changetype<usize>(spellingAt((lastSpelling = spellingCount)));
  memory.fill(address, 0, SPELLING_BYTES);
  memory.copy(address, changetype<usize>(draft), offsetof<Spelling>() + draft.templateLength);
  setSpellingCount(spellingCount + 1);
  store<u16>(known + slot * 2, spellingCount);
  candidate.spellingCount++;
  return lastSpelling;
}

function spellToken(candidate: Candidate, token: Token): bool {
  const value = draftSpelling(token);
  draft.step = powerOfTen(draft.zeros);
  if (divisor > draft.step && value % divisor == 0) {
    draft.multiplier = multiplier;
    draft.zeros = zeros;
    draft.step = divisor;
  }
  // The scanner has seen every digit of an id, and each is written as it is.
  if (token.kind < HEX_ID) {
    if (print(draft, value, printed) != printed + token.length) return false;
    if (!areEqual(printed, input + token.start, token.length)) return false;
  }
  const spelling = internDraft(candidate);
  token.spelling = u16(spelling);
  token.value = value;
  return spelling >= 0;
}

export function spellCandidate(index: i32): void {
  const candidate = candidateAt(index);
  const count = candidate.count;
  if (candidate.kind < ADDRESS) chooseNumberStyle(candidate, draft);
  candidate.decimals = candidate.kind == DECIMAL ? scale : tokenOf(candidate, 0).decimals;
  if (candidate.kind < HEX_ID) chooseDivisor(candidate);
  else setDivisor(1);
  memory.fill(known, 0, KNOWN_SLOTS * 2);
  candidate.firstSpelling = spellingCount;
  for (let at = 0; at < count; at++) {
    const token = tokenOf(candidate, at);
    if (spellToken(candidate, token)) continue;
    token.candidate = NO_CANDIDATE;
    candidate.count--;
  }
  candidate.textPrice = (candidate.textPrice * candidate.count) / count;
}
