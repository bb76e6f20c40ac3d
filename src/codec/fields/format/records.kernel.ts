// What a block says about its fields. A record starts with its numbers, in the order that they are written.
import { CONTEXTS, MAX_BACK, MAX_RECENT, MAX_TEMPLATE } from '../constants';

/** How a value is printed, and which field it belongs to. Each marker in the text names one. */
@unmanaged
export class Spelling {
  field: i32 = 0;
  kind: i32 = 0;
  /** Differences count in steps of (1 + `multiplier`) * 10^`zeros`. */
  multiplier: i32 = 0;
  zeros: i32 = 0;
  /** The value is the number times 10^`decimals`. */
  decimals: i32 = 0;
  /** Zeros at the end are dropped, down to this many decimals. */
  fewest: i32 = 0;
  /** The whole part is filled with zeros up to 1 + `padding` digits. */
  padding: i32 = 0;
  hasComma: i32 = 0;
  /** For a binary float: the decimals printed, and `MAX_ULPS` plus how many doubles it lies above the nearest. */
  shown: i32 = 0;
  ulps: i32 = 0;
  templateLength: i32 = 0;
  step: i64 = 0;
}
export const SPELLING_NUMBERS = 11;
export const SPELLING_BYTES = i32(offsetof<Spelling>()) + MAX_TEMPLATE;

export function templateOf(spelling: Spelling): usize {
  return changetype<usize>(spelling) + offsetof<Spelling>();
}

@unmanaged
export class Field {
  source: i32 = 0;
  /** 0 is the source's latest value. */
  back: i32 = 0;
  /** `MAX_POWER` plus the power of ten that the source's value is multiplied by. */
  shift: i32 = 0;
  /** Whether the field keeps its last distance from the source. */
  follows: i32 = 0;
  /** If not 0, the value that last had the same key is a better prediction. */
  key: i32 = 0;
  keepsRecent: i32 = 0;
  precision: i32 = 0;
  context: i32 = 0;
  lastTable: i32 = 0;

  // What changes from value to value.
  count: i32 = 0;
  distance: i64 = 0;
  move: i32 = 0;
  amount: u64 = 0;
  size: i32 = 0;
  runLeft: i32 = 0;
  lastSize: i32 = 0;
  averageSize: i32 = 0;
  listed: i32 = 0;
}
export const FIELD_NUMBERS = 9;

// The arrays that follow a field's record, as offsets from it.
export const MEMO_BITS = 12;
export const HISTORY = 96;
export const TABLE_OF_CONTEXT = HISTORY + MAX_BACK * 8;
export const RECENT_LIST = TABLE_OF_CONTEXT + CONTEXTS * 4;
export const MEMO = RECENT_LIST + 2 * MAX_RECENT * 8;
export const MEMO_BYTES = 12 << MEMO_BITS;
export const FIELD_BYTES = MEMO + MEMO_BYTES;
