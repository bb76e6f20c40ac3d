// What the encoder and the decoder must work out alike: classes, keys, contexts and the list of recent values.
import {
  BY_AVERAGE_SIZE,
  BY_KEY,
  BY_KNOWN_KEY,
  BY_OWN_SIZE,
  BY_PRECEDING_SIZE,
  BY_SPELLING,
  CONTEXTS,
  DOWN,
  MAX_POWER,
  MAX_RECENT,
  OWN_VALUE,
  PRECEDING_VALUE,
  RECENT,
} from '../constants';
import { powerOfTen } from './print.kernel';
import { Field, MEMO, MEMO_BITS, RECENT_LIST } from './records.kernel';

export const LINE_FEED = 10;
export const AFTER_RUN = CONTEXTS - 1;
const MIXER: u32 = 0x2f0b4c47;

/** Where a value stands, and what stood before it. */
@unmanaged
export class Surroundings {
  ownValue: i64 = 0;
  precedingValue: i64 = 0;
  precedingSize: i32 = 0;
  spelling: i32 = 0;
  /** The text has a line feed on either side, so that no key leaves it. */
  markerStart: usize = 0;
  markerEnd: usize = 0;
  /** Whether the field's key has been met before. */
  isKnown: i32 = 0;
}
export const here = changetype<Surroundings>(memory.data(offsetof<Surroundings>(), 8));

export function bitLength(amount: u64): i32 {
  return 64 - i32(clz(amount));
}

/** How many bits below the top one of an amount belong to its class. */
export function precisionOf(field: Field, move: i32): i32 {
  return select(field.precision, 2, move <= DOWN);
}

export function plainBitsOf(amountClass: i32, precision: i32): i32 {
  return max(0, (amountClass >> precision) - 1);
}

export function sizeOf(move: i32, amount: u64): i32 {
  const bits = bitLength(amount);
  if (move <= DOWN) return move * 24 + min(min(bits, 12 + (bits >> 2)), 23);
  return move == RECENT ? 48 + min(bits, 7) : 56;
}

/** After each codeword that is not a run. */
export function noteSize(field: Field, size: i32, amount: u64): void {
  field.lastSize = size;
  field.averageSize += (16 * min(bitLength(amount), 31) - field.averageSize) >> 2;
}

export function hashOfKey(key: i32): u32 {
  if (key <= PRECEDING_VALUE) {
    const value = select(here.ownValue, here.precedingValue, key == OWN_VALUE);
    return (u32(value) + u32(value >> 32) * MIXER) * MIXER;
  }
  const direction = select(-1, 1, key & 1);
  let at = select(here.markerStart - 1, here.markerEnd, key & 1);
  let hash: u32 = 0;
  for (let left = (key - 1) >> 1; left > 0 && load<u8>(at) != LINE_FEED; left--, at += direction) {
    hash = (hash + load<u8>(at)) * MIXER;
  }
  return hash;
}

export function contextOf(field: Field): i32 {
  const context = field.context;
  if (context == BY_KNOWN_KEY) return here.isKnown;
  if (context == BY_OWN_SIZE) return field.lastSize;
  if (context == BY_PRECEDING_SIZE) return here.precedingSize;
  if (context == BY_AVERAGE_SIZE) return field.averageSize >> 3;
  if (context == BY_SPELLING) return here.spelling & (CONTEXTS - 1);
  return hashOfKey(context - BY_KEY) >> 26;
}

export function shifted(field: Field, value: i64): i64 {
  const shift = field.shift - MAX_POWER;
  return shift == 0 ? value : shift > 0 ? value * powerOfTen(shift) : value / powerOfTen(-shift);
}

/** Claims the memo's slot for this value's key, and returns the address of the value in it. */
export function openMemo(field: Field): usize {
  const hash = hashOfKey(field.key);
  const slot = changetype<usize>(field) + MEMO + (hash >> (32 - MEMO_BITS)) * 12;
  here.isKnown = i32(load<u32>(slot) == (hash | 1));
  store<u32>(slot, hash | 1);
  return slot + 4;
}

/** The list's front is at its highest address, so a new value moves no other. */
export function recentAddress(field: Field, rank: i32): usize {
  return changetype<usize>(field) + RECENT_LIST + ((field.listed - 1 - rank) << 3);
}

export function moveToFront(field: Field, rank: i32): i64 {
  let at = recentAddress(field, rank);
  const value = load<i64>(at);
  for (const front = at + (rank << 3); at < front; at += 16) v128.store(at, v128.load(at + 8));
  store<i64>(recentAddress(field, 0), value);
  return value;
}

export function addToFront(field: Field, value: i64): void {
  if (field.listed > 0 && load<i64>(recentAddress(field, 0)) == value) return;
  if (field.listed == 2 * MAX_RECENT) {
    memory.copy(changetype<usize>(field) + RECENT_LIST, recentAddress(field, MAX_RECENT - 1), MAX_RECENT * 8);
    field.listed = MAX_RECENT;
  }
  field.listed++;
  store<i64>(recentAddress(field, 0), value);
}
