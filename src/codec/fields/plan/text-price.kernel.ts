// Guesses what each value would cost if it stayed in the text, where sorting learns from the bytes around it.
import { get, set } from '../../wasm/cells.kernel';
import { BASE64_ID, HEX, HEX_ID, UPPER_HEX, UPPER_HEX_ID } from '../constants';
import { byteAt, isAlphanumeric } from '../find/characters.kernel';
import {
  Candidate,
  candidateAt,
  candidateCount,
  hashBits,
  hashCells,
  hashOfValue,
  input,
  mix,
  NO_CANDIDATE,
  Token,
  tokenAt,
} from '../workspace.kernel';
import { BIT, log2 } from './prices.kernel';

const COUNT_MASK = 0xffff;

// In 256ths of a bit, fitted to what `sorted` makes of logs, tables and JSON.
const BETWEEN_SAME_TEXT = 40;
const AFTER_SAME_TEXT = 128;
const BEFORE_SAME_TEXT = 256;
const SEEN_BEFORE = 550;
const NEW_VALUE = 950;
const DIGIT = 908;
const HEX_DIGIT = 1070;
const BASE64_DIGIT = 1570;
/** A field rarely does better than these two together. */
const LEAST_FOR_VALUE = 100;
const LEAST_FOR_FIELD = 100 * BIT;

function hashOfText(from: usize): u32 {
  return hashOfValue((load<i64>(from) * 31 + load<i64>(from, 8)) * 0x2f0b4c47 + load<i32>(from, 16));
}

/** Whether the same value stood next to the same twenty bytes last time. */
function isAsLastTime(text: u32, value: u32): bool {
  const slot = text >> (32 - hashBits);
  const isSame = get(hashCells, slot) == i32(value);
  set(hashCells, slot, value);
  return isSame;
}

function timesSeen(value: u32): i32 {
  const slot = value >> (32 - hashBits);
  const cell = get(hashCells, slot);
  const check = i32(value << 16);
  const seen = (cell & ~COUNT_MASK) == check ? cell & COUNT_MASK : 0;
  set(hashCells, slot, check | min(seen + 1, COUNT_MASK));
  return seen;
}

/** The digits that it shares with the field's last value are nearly free. */
function priceOfNew(token: Token, last: Token): i32 {
  const start = input + token.start;
  let at = 0;
  if (changetype<usize>(last) != 0)
    while (at < i32(token.length) && byteAt(start + at) == byteAt(input + last.start + at)) at++;
  let digits = 0;
  for (; at < i32(token.length); at++) digits += i32(isAlphanumeric(byteAt(start + at)));
  const kind = i32(token.kind);
  const isHex = kind == HEX || kind == UPPER_HEX || kind == HEX_ID || kind == UPPER_HEX_ID;
  return NEW_VALUE + digits * (kind == BASE64_ID ? BASE64_DIGIT : isHex ? HEX_DIGIT : DIGIT);
}

function priceOf(token: Token, candidate: Candidate): i32 {
  const value = mix(hashOfValue(token.value), (i32(token.candidate) << 8) | token.length);
  const start = input + token.start;
  const followsSame = isAsLastTime(mix(hashOfText(start - 20), token.candidate), value);
  const precedesSame = isAsLastTime(mix(hashOfText(start + token.length), ~i32(token.candidate)), value);
  const seen = timesSeen(value);
  if (followsSame && precedesSame) return BETWEEN_SAME_TEXT;
  if (followsSame) return AFTER_SAME_TEXT;
  if (precedesSame) return BEFORE_SAME_TEXT;
  const asNew = priceOfNew(token, changetype<Token>(candidate.lastToken));
  return seen == 0 ? asNew : min(asNew, log2(candidate.seen) - log2(seen) + SEEN_BEFORE);
}

export function priceInText(from: i32, count: i32): void {
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    if (token.candidate == NO_CANDIDATE) continue;
    const candidate = candidateAt(token.candidate);
    candidate.textPrice += priceOf(token, candidate);
    candidate.lastToken = changetype<usize>(token);
    candidate.seen++;
  }
}

/** Spares the planning for what sorting already predicts. */
export function dropCheapCandidates(): void {
  for (let index = 0; index < candidateCount; index++) {
    const candidate = candidateAt(index);
    candidate.isDropped = candidate.textPrice < i64(candidate.count) * LEAST_FOR_VALUE + LEAST_FOR_FIELD;
  }
}
