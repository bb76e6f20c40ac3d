// What the encoder knows about the block in hand, and where it keeps that.
import { at, get, set } from '../wasm/cells.kernel';
import { MAX_FIELDS, MAX_SPELLINGS } from './constants';
import { Field, Spelling, SPELLING_BYTES } from './format/records.kernel';

/**
 * A stretch of the input that may leave the text as a value. Tokens take most of the encoder's memory, so a member is
 * used again once its first job is done.
 */
@unmanaged
export class Token {
  /** For an id, a hash of it until repeats are linked. */
  value: i64 = 0;
  /** First the three places that `scan` offers it, and later the amount of its move. */
  amount: u64 = 0;
  /** In the input, and once the text is written, that of its marker there. */
  start: i32 = 0;
  /** How many tokens ago the same value stood, or 0. */
  repeats: i32 = 0;
  candidate: u16 = 0;
  spelling: u16 = 0;
  length: u8 = 0;
  /** The kind of spelling that it looks like. */
  kind: i8 = 0;
  decimals: u8 = 0;
  /** For a number, the digits before its point. For a time, whether its day comes before its month. */
  form: u8 = 0;

  /** Once it is spelled: its move, and above three bits whether its key was known. */
  get step(): i32 {
    return this.form;
  }

  /** Once it is spelled: the size of its move. */
  get size(): i32 {
    return this.decimals;
  }

  /** Once its field is described: its codeword, above four bits of length and six that count its plain bits. */
  get code(): i32 {
    return this.repeats;
  }

  setMove(step: i32, size: i32, amount: u64): void {
    this.form = u8(step);
    this.decimals = u8(size);
    this.amount = amount;
  }

  setCode(code: i32): void {
    this.repeats = code;
  }
}
export const TOKEN_BYTES = i32(offsetof<Token>());
export const NO_CANDIDATE: u16 = 0xffff;

/** A field, while it is not yet certain to be one. */
@unmanaged
export class Candidate {
  count: i32 = 0;
  /** Its tokens, in order. */
  tokens: usize = 0;
  kind: i32 = 0;
  decimals: i32 = 0;
  isDropped: bool = false;
  /** How far the pricing has come. */
  seen: i32 = 0;
  lastToken: usize = 0;
  /** What its values would cost if they stayed in the text. */
  textPrice: i64 = 0;
  firstSpelling: i32 = 0;
  spellingCount: i32 = 0;
}
const CANDIDATE_BYTES = i32(offsetof<Candidate>() + offsetof<Field>()) + 8;

/** A token needs about this many bytes of input, which bounds the memory. Any further ones stay in the text. */
const BYTES_A_TOKEN = 4;

export let input: usize = 0;
export let inputLength = 0;
export let isThorough: bool = false;
export let tokenCapacity = 0;
export let tokens: usize = 0;
export let tokenCount = 0;
export let candidateCount = 0;
export let spellingCount = 0;
let spellings: usize = 0;
let candidates: usize = 0;
let grouped: usize = 0;
let free: usize = 0;
/** A hash table of 2^`hashBits` cells, for whichever step is running. */
export let hashCells: usize = 0;
export let hashBits = 0;

export function take(bytes: usize): usize {
  const address = free;
  free += (bytes + 127) & ~63;
  return address;
}

export function layOutWorkspace(bytes: usize, length: i32, thorough: bool, room: usize): void {
  input = bytes;
  inputLength = length;
  isThorough = thorough;
  tokenCount = candidateCount = spellingCount = 0;
  tokenCapacity = length / BYTES_A_TOKEN + 64;
  hashBits = min(20, max(12, 31 - clz(length)));
  free = room;
  hashCells = take(4 << hashBits);
  candidates = take(MAX_FIELDS * CANDIDATE_BYTES);
  spellings = take((MAX_SPELLINGS + 1) * SPELLING_BYTES);
  grouped = take(tokenCapacity * 4);
  tokens = take(tokenCapacity * TOKEN_BYTES);
}

/** With very many fields, trying everything on each would take several times as long as the rest. */
export function isHurried(): bool {
  return !isThorough && candidateCount > 256;
}

export function clearHashCells(): void {
  memory.fill(hashCells, 0, 4 << hashBits);
}

export const WIDE_MIXER = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

export function mix(hash: u32, more: u32): u32 {
  return (rotl<u32>(hash, 15) + more + 1) * 0x9e3779b1;
}

export function hashOfValue(value: i64): u32 {
  return u32((u64(value ^ (value >> 29)) * WIDE_MIXER) >> 32);
}

export function tokenAt(index: i32): Token {
  return changetype<Token>(tokens + index * TOKEN_BYTES);
}

/** The token that stands `back` before another, which must be there. */
export function tokenBefore(token: Token, back: i32): Token {
  return changetype<Token>(changetype<usize>(token) - back * TOKEN_BYTES);
}

export function hasBefore(token: Token, back: i32): bool {
  return i32(changetype<usize>(token) - tokens) >= back * TOKEN_BYTES;
}

export function setTokenCount(count: i32): void {
  tokenCount = count;
}

export function setCandidateCount(count: i32): void {
  candidateCount = count;
}

export function setSpellingCount(count: i32): void {
  spellingCount = count;
}

export function spellingAt(index: i32): Spelling {
  return changetype<Spelling>(spellings + index * SPELLING_BYTES);
}

export function candidateAt(index: i32): Candidate {
  return changetype<Candidate>(candidates + index * CANDIDATE_BYTES);
}

export function clearCandidate(index: i32): void {
  memory.fill(candidates + index * CANDIDATE_BYTES, 0, CANDIDATE_BYTES);
}

/** The field's record that a candidate has chosen so far. */
export function planOf(candidate: Candidate): Field {
  return changetype<Field>(changetype<usize>(candidate) + offsetof<Candidate>());
}

export function tokenOf(candidate: Candidate, index: i32): Token {
  return changetype<Token>(get(candidate.tokens, index));
}

const newNumbers = memory.data(MAX_FIELDS * 2, 2);
const spellingShifts = memory.data(MAX_FIELDS * 2, 2);

/** Forgets the candidates that were dropped, with their spellings. `regroupTokens` must follow, on all tokens. */
export function closeRanks(): void {
  let kept = 0;
  let keptSpellings = 0;
  let place = grouped;
  for (let index = 0; index < candidateCount; index++) {
    const candidate = candidateAt(index);
    const isKept = !candidate.isDropped && candidate.count > 0;
    store<u16>(newNumbers + index * 2, isKept ? kept : NO_CANDIDATE);
    if (!isKept) continue;
    store<u16>(spellingShifts + index * 2, candidate.firstSpelling - keptSpellings);
    const first = changetype<usize>(spellingAt(candidate.firstSpelling));
    memory.copy(changetype<usize>(spellingAt(keptSpellings)), first, candidate.spellingCount * SPELLING_BYTES);
    candidate.firstSpelling = keptSpellings;
    for (let left = candidate.spellingCount; left > 0; left--) spellingAt(keptSpellings++).field = kept;
    candidate.tokens = place;
    place += candidate.count * 4;
    candidate.count = 0;
    memory.copy(changetype<usize>(candidateAt(kept++)), changetype<usize>(candidate), CANDIDATE_BYTES);
  }
  candidateCount = kept;
  spellingCount = keptSpellings;
  tokenCount = 0;
}

/** Moves the tokens that are still wanted together, and lists each with its candidate. */
export function regroupTokens(from: i32, count: i32): void {
  for (let index = from; index < from + count; index++) {
    const old = tokenAt(index);
    const oldNumber = old.candidate;
    if (oldNumber == NO_CANDIDATE || at<u16>(newNumbers, oldNumber) == NO_CANDIDATE) continue;
    const token = tokenAt(tokenCount++);
    v128.store(changetype<usize>(token), v128.load(changetype<usize>(old)));
    v128.store(changetype<usize>(token), v128.load(changetype<usize>(old), 16), 16);
    token.candidate = u16(at<u16>(newNumbers, oldNumber));
    token.spelling -= u16(at<u16>(spellingShifts, oldNumber));
    const candidate = candidateAt(token.candidate);
    set(candidate.tokens, candidate.count++, changetype<i32>(token));
  }
}
