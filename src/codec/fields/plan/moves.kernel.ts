// Runs a predictor over a field's values, as the decoder will, and picks the move that reaches each.
import { add, get, set } from '../../wasm/cells.kernel';
import {
  DOWN,
  EARLIER,
  FROM_ANY_FIELD,
  FROM_FIRST_FIELD,
  FROM_ITSELF,
  FROM_NOTHING,
  HEX_ID,
  MAX_RECENT,
  MOVES,
  RECENT,
  UP,
} from '../constants';
import {
  addToFront,
  bitLength,
  here,
  moveToFront,
  openMemo,
  plainBitsOf,
  recentAddress,
  shifted,
  sizeOf,
} from '../format/model.kernel';
import { Field, FIELD_BYTES, MEMO, MEMO_BYTES } from '../format/records.kernel';
import {
  Candidate,
  candidateAt,
  hasBefore,
  hashOfValue,
  spellingAt,
  Token,
  tokenBefore,
  tokenOf,
} from '../workspace.kernel';
import { BIT, log2 } from './prices.kernel';
import { markerLength, text } from './text.kernel';

const STAMP_BITS = 14;
const TRIAL_CLASSES = 128;
const NEW_SYMBOL = 8 * BIT;

/** A copy of the plan being tried, with the arrays that a decoder's field has. */
const field = changetype<Field>(memory.data(FIELD_BYTES + 16, 16));
/** For each hash of a value, the clock when it was last listed. It spares most searches that would fail. */
const stamps = memory.data(4 << STAMP_BITS, 4);
let clock = 0;
const trialCounts = memory.data(MOVES * TRIAL_CLASSES * 4, 16);
/** How many tokens of the source field stand before the one in hand. */
let sourceCursor = 0;

/** Not part of a field's record, since a decoder keeps every value anyway. */
let usesEarlier: bool = false;
let move = 0;
let amount: u64 = 0;

export function startMoves(): void {
  memory.fill(stamps, 0, 4 << STAMP_BITS);
  clock = 0;
}

export function classOf(number: u64, precision: i32): i32 {
  const plainBits = max(0, bitLength(number) - precision - 1);
  return (plainBits << precision) + i32(number >> u64(plainBits));
}

export function moveOf(token: Token): i32 {
  return token.step & 7;
}

/** Tells the model where a token stands. */
export function visit(candidate: Candidate, index: i32): Token {
  const token = tokenOf(candidate, index);
  const hasPreceding = hasBefore(token, 1);
  here.ownValue = index > 0 ? tokenOf(candidate, index - 1).value : 0;
  here.precedingValue = hasPreceding ? tokenBefore(token, 1).value : 0;
  here.precedingSize = hasPreceding ? tokenBefore(token, 1).size : 0;
  here.spelling = token.spelling;
  here.markerStart = text + token.start;
  here.markerEnd = here.markerStart + markerLength(token);
  here.isKnown = token.step >> 3;
  return token;
}

/** Gallops, since the source may have many more values than the field that it predicts. */
function latestOf(source: Candidate, token: Token): i32 {
  const address = changetype<i32>(token);
  for (let stride = 1; stride > 0;) {
    if (sourceCursor + stride <= source.count && get(source.tokens, sourceCursor + stride - 1) < address) {
      sourceCursor += stride;
      stride *= 2;
    } else stride >>= 1;
  }
  return sourceCursor - 1;
}

function sourceValue(candidate: Candidate, index: i32, token: Token): i64 {
  const source = field.source;
  if (source == FROM_NOTHING) return 0;
  if (source == FROM_ANY_FIELD) return hasBefore(token, field.back + 1) ? tokenBefore(token, field.back + 1).value : 0;
  const other = source == FROM_ITSELF ? candidate : candidateAt(source - FROM_FIRST_FIELD);
  const latest = source == FROM_ITSELF ? index - 1 : latestOf(other, token);
  return latest >= field.back ? tokenOf(other, latest - field.back).value : 0;
}

function stampOf(value: i64): i32 {
  return hashOfValue(value) >> (32 - STAMP_BITS);
}

function rankOf(value: i64, limit: i32): i32 {
  if (clock - get(stamps, stampOf(value)) > MAX_RECENT) return -1;
  const front = recentAddress(field, 0);
  for (let rank = 0; rank < limit; rank++) if (load<i64>(front - (rank << 3)) == value) return rank;
  return -1;
}

/** Takes a repeat instead, where that looks shorter than `bits`. */
function preferRepeat(token: Token, bits: i32): void {
  const earlierBits = usesEarlier ? bitLength(token.repeats - 1) + 3 : bits;
  const reach = min(bits - 3, earlierBits + 2);
  const rank =
    field.keepsRecent && reach >= 0 ? rankOf(token.value, min(min(field.listed, MAX_RECENT), 1 << min(reach, 10))) : -1;
  if (rank < 0 && earlierBits >= bits) return;
  move = rank >= 0 ? RECENT : EARLIER;
  amount = rank >= 0 ? rank : token.repeats - 1;
}

function chooseMove(candidate: Candidate, index: i32): Token {
  const token = field.key != 0 ? visit(candidate, index) : tokenOf(candidate, index);
  const value = token.value;
  const source = shifted(field, sourceValue(candidate, index, token));
  let predicted = source + field.distance;
  here.isKnown = 0;
  if (field.key != 0) {
    const memo = openMemo(field);
    if (here.isKnown) predicted = load<i64>(memo);
    store<i64>(memo, value);
  }
  if (field.follows) field.distance = value - source;

  if (candidate.kind >= HEX_ID) {
    move = token.repeats == 0 ? DOWN : predicted == value ? UP : EARLIER;
    amount = move == EARLIER ? token.repeats - 1 : 0;
    if (move == EARLIER) preferRepeat(token, 64);
  } else {
    const step = spellingAt(token.spelling).step;
    const difference = step == 1 ? value - predicted : value / step - predicted / step;
    move = i32(difference < 0);
    amount = u64(difference ^ (difference >> 63));
    if (token.repeats != 0 && difference != 0 && (usesEarlier || field.keepsRecent))
      preferRepeat(token, bitLength(amount));
  }

  if (field.keepsRecent) {
    const listed = field.listed;
    if (move == RECENT) moveToFront(field, i32(amount));
    else addToFront(field, value);
    set(stamps, stampOf(value), (clock += i32(field.listed != listed)));
  }
  return token;
}

function startField(plan: Field, earlier: bool): void {
  memory.copy(changetype<usize>(field), changetype<usize>(plan), offsetof<Field>());
  if (plan.key != 0) memory.fill(changetype<usize>(field) + MEMO, 0, MEMO_BYTES);
  usesEarlier = earlier;
  sourceCursor = 0;
}

/**
 * What some values would cost with a table that learns as it goes. Gives up once that reaches `limit`.
 * The values come in `windows` stretches of `size`, spread over the field.
 */
export function tryPlan(candidate: Candidate, plan: Field, earlier: bool, windows: i32, size: i32, limit: i32): i32 {
  startField(plan, earlier);
  memory.fill(trialCounts, 0, MOVES * TRIAL_CLASSES * 4);
  let price = 0;
  let seen = 0;
  let last: u64 = 0;
  for (let window = 0; window < windows; window++) {
    const from = i32((i64(candidate.count - size) * (2 * window + 1)) / (2 * windows));
    // The first value only tells a field that follows how far off it is.
    chooseMove(candidate, from);
    for (let index = from + 1; index < from + size && price < limit; index++) {
      const token = chooseMove(candidate, index);
      const amountClass = classOf(amount, 1);
      const count = add(trialCounts, move * TRIAL_CLASSES + amountClass, 1);
      price += count == 0 ? NEW_SYMBOL : log2(seen) - log2(count);
      if (amount != last) price += plainBitsOf(amountClass, 1) * BIT;
      if (move == DOWN && candidate.kind >= HEX_ID) price += i32(token.length) * 4 * BIT;
      last = amount;
      seen++;
    }
  }
  return price;
}

export function applyPlan(candidate: Candidate, plan: Field, earlier: bool): void {
  startField(plan, earlier);
  for (let index = 0; index < candidate.count; index++) {
    const token = chooseMove(candidate, index);
    token.setMove(move | (here.isKnown << 3), sizeOf(move, amount), amount);
  }
}
