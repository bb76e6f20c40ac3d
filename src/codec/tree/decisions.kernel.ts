// A binary range coder for the tree's description. It never touches the data itself.
// It codes yes-or-no decisions, learning their odds. One description of the tree serves both directions:
// a writer records the answer that it is given, and a reader ignores it and returns the recorded one.

const PROBABILITY_BITS: u32 = 12;
const CERTAIN: u32 = 1 << PROBABILITY_BITS;
/** How many observations a coarser situation's opinion is worth. */
const PRIOR_WEIGHT: u32 = 8;
const MAX_OBSERVATIONS: u32 = 255;
/** A reader looks this many bytes past the last one that was written. */
const READ_AHEAD: i32 = 3;

let isReading: bool = false;
let bytes: usize = 0;
let byteCount = 0;
let position = 0;
let low: u32 = 0;
let high: u32 = 0;
let value: u32 = 0;

/** @param length of the bytes to be read; not used in writing */
export function startDecisions(reads: bool, address: usize, length: i32): void {
  isReading = reads;
  bytes = address;
  byteCount = length;
  position = low = 0;
  high = u32.MAX_VALUE;
  while (isReading && position <= READ_AHEAD) shift();
}

/** Returns how many bytes the decisions took. */
export function endDecisions(): i32 {
  if (isReading) return position - READ_AHEAD;
  // The top bytes of the bounds differ, so this byte and the zeros that a reader assumes lie between them.
  store<u8>(bytes + position, high >>> 24);
  return position + 1;
}

export function hasRunOut(): bool {
  return isReading && position - READ_AHEAD > byteCount;
}

function shift(): void {
  if (isReading) value = (value << 8) | (position < byteCount ? load<u8>(bytes + position) : 0);
  else store<u8>(bytes + position, low >>> 24);
  position++;
}

/** A situation is the address of two bytes: how often it was seen, and how often the answer was yes. */
function refine(odds: u32, situation: usize): u32 {
  return (u32(load<u8>(situation, 1)) * CERTAIN + PRIOR_WEIGHT * odds) / (u32(load<u8>(situation)) + PRIOR_WEIGHT);
}

function learn(yes: bool, situation: usize): void {
  const seen = u32(load<u8>(situation)) + 1;
  const halving = u32(seen == MAX_OBSERVATIONS);
  store<u8>(situation, seen >> halving);
  store<u8>(situation, (u32(load<u8>(situation, 1)) + u32(yes)) >> halving, 1);
}

/** The three situations describe this decision, from the coarsest to the finest. */
export function decide(answer: bool, coarse: usize, middle: usize, fine: usize): bool {
  const odds = refine(refine(refine(CERTAIN / 2, coarse), middle), fine);
  const split = low + ((high - low) >>> PROBABILITY_BITS) * max<u32>(1, odds);
  const yes = isReading ? value <= split : answer;
  if (yes) high = split;
  else low = split + 1;
  while (low >>> 24 == high >>> 24) {
    shift();
    low <<= 8;
    high = (high << 8) | 0xff;
  }
  learn(yes, coarse);
  learn(yes, middle);
  learn(yes, fine);
  return yes;
}
