// From codewords back to the text. The column is never written out: each run goes straight into the *links*, where a
// row holds its byte, and above that how many rows before it have the same byte.
import { MAX_CODE_LENGTH } from '../tree/constants';
import { after, at, get, set } from '../wasm/cells.kernel';
import {
  CONTEXTS,
  LAST_RANK,
  LENGTHS,
  LIST,
  LOG_CELLS,
  LONG_SLOTS,
  MAP,
  SEGMENT_GAP,
  SHORT_BITS,
  SLICE,
  SLOT_BYTES,
  SYMBOLS,
} from './constants';
import { tableCount } from './description.kernel';
import {
  assignCodewords,
  contextOf,
  firstLength,
  firstRank,
  forgetHistories,
  learnHistory,
  learnLengths,
  learnRanks,
  lengthWidth,
  rankWidth,
} from './model.kernel';

/** A slot is `bits of the codeword and its plain bits << SYMBOL_BITS | symbol`, or says that the codeword is long. */
const SYMBOL_BITS = 10;
const LONG = 0xffff;

/** For each symbol: its first length, its first rank, the plain bits of the rank, and a mask for all its plain bits. */
const meanings = memory.data(16 * SYMBOLS, 16);
for (let symbol = 0; symbol < SYMBOLS; symbol++) {
  set(meanings, 4 * symbol, firstLength(symbol));
  set(meanings, 4 * symbol + 1, firstRank(symbol));
  set(meanings, 4 * symbol + 2, rankWidth(symbol));
  set(meanings, 4 * symbol + 3, ~(-1 << (lengthWidth(symbol) + rankWidth(symbol))));
}

/** For each place in a vector, the shuffle that sends the front there. */
const fromFront = memory.data(16 * 16, 16);
for (let index = 0; index < 16 * 16; index++) {
  const place = index >> 4;
  const lane = index & 15;
  store<u8>(fromFront + index, lane < place ? lane + 1 : lane == place ? 0 : lane);
}

const codewords = memory.data(4 * SYMBOLS, 4);
const slotsOfContext = memory.data(4 * CONTEXTS, 4);
/** For each byte, the link of its next row. Then, for the walk, its first row among the sorted suffixes. */
const tallies = memory.data(4 * 256, 4);
/** With room for a vector past its end. */
const list = memory.data(256 + 16, 16);

/** Long codewords come last, and are too few to fill a quarter of the code, so their low bits tell them apart. */
function fillSlots(lengths: usize, slots: usize): void {
  assignCodewords(lengths, codewords);
  memory.fill(slots, 0xff, 2 << SHORT_BITS);
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    const length = at<u8>(lengths, symbol);
    if (length > MAX_CODE_LENGTH) continue;
    const codeword = get(codewords, symbol);
    const isLong = length > SHORT_BITS;
    const first = isLong ? (1 << SHORT_BITS) + (codeword % LONG_SLOTS) : codeword >> (MAX_CODE_LENGTH - SHORT_BITS);
    const slot = ((length + popcnt(get(meanings, 4 * symbol + 3))) << SYMBOL_BITS) | symbol;
    for (let left = 1 << ((isLong ? MAX_CODE_LENGTH : SHORT_BITS) - length); left > 0;)
      store<u16>(slots + 2 * (first + --left), slot);
  }
}

// What a slice of rows leaves to the next.
let bitsDone = 0;
let bitCount = 0;
let averageRanks = 0;
let averageLengths = 0;
let lastRank = 0;
let log: usize = 0;

/**
 * Reads runs until one reaches `stop`. Returns where it ended, which is past `end` if something is wrong.
 * The payload's end is checked only between slices, so this reads up to six bytes past it for each row of one.
 */
function readSlice(top: usize, next: usize, stop: usize, end: usize): usize {
  while (after(next, SLICE) < stop) next = readSlice(top, next, after(next, SLICE), end);
  if (bitsDone > bitCount) return end + 4;
  let head = v128.load(list);
  let position = bitsDone;
  let recentRanks = averageRanks;
  let recentLengths = averageLengths;
  while (next < stop) {
    const byte = i32(i8x16.extract_lane_u(head, 0));
    const context = inline.always(contextOf(byte, recentRanks, recentLengths));
    const slots = get(slotsOfContext, context);
    const window = load<u64>(top - (position >>> 3)) << u64(position & 7);
    let slot = at<u16>(slots, i32(window >> (64 - SHORT_BITS)));
    if (slot == LONG)
      slot = at<u16>(slots, (1 << SHORT_BITS) + (i32(window >> (64 - MAX_CODE_LENGTH)) & (LONG_SLOTS - 1)));
    const symbol = slot & ((1 << SYMBOL_BITS) - 1);
    position += slot >> SYMBOL_BITS;
    recentRanks = learnRanks(recentRanks, symbol);
    recentLengths = learnLengths(recentLengths, symbol);
    inline.always(learnHistory(byte, symbol));

    const meaning = meanings + (symbol << 4);
    const plain = i32(window >> u64(-(slot >> SYMBOL_BITS))) & get(meaning, 3);
    const length = get(meaning, 0) + (plain >> get(meaning, 2));
    let rank = get(meaning, 1) + (plain & ~(-1 << get(meaning, 2)));
    rank = select(rank, lastRank, rank);
    lastRank = rank;
    if (log) logRun(context, symbol, byte, length, plain);
    if (rank < 16) {
      head = v128.swizzle(head, v128.load(fromFront + (rank << 4)));
    } else {
      if (rank > LAST_RANK) return end + 4;
      head = i8x16.shuffle(head, v128.load(list + 16), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
      const behind = v128.load(list + rank + 1);
      for (let place = 16; place < rank; place += 16) v128.store(list + place, v128.load(list + place + 1));
      store<u8>(list + rank, byte);
      v128.store(list + rank + 1, behind);
    }

    const link = get(tallies, byte);
    set(tallies, byte, link + (length << 8));
    let links = i32x4.add(i32x4.splat(link), i32x4(0, 1 << 8, 2 << 8, 3 << 8));
    let target = next;
    next = after(next, length);
    if (next > end) break;
    // Most runs take one round, whose surplus the next run overwrites.
    do {
      v128.store(target, links);
      v128.store(target, i32x4.add(links, i32x4.splat(4 << 8)), 16);
      v128.store(target, i32x4.add(links, i32x4.splat(8 << 8)), 32);
      links = i32x4.add(links, i32x4.splat(12 << 8));
    } while ((target += 48) < next);
  }
  v128.store(list, head);
  bitsDone = position;
  averageRanks = recentRanks;
  averageLengths = recentLengths;
  return next;
}

function logRun(context: i32, symbol: i32, byte: i32, length: i32, plain: i32): void {
  set(log, 0, context);
  set(log, 1, symbol);
  set(log, 2, byte);
  set(log, 3, length);
  set(log, 4, lastRank);
  set(log, 5, plain);
  log = after(log, LOG_CELLS);
}

/**
 * Fills `links` from a payload of `size` bytes that lies backwards below `top`. With a `runLog`, it lists the runs there.
 * @returns the bits that it read, or -1 if the runs do not fit
 */
export function readRuns(
  code: usize,
  slots: usize,
  top: usize,
  size: i32,
  links: usize,
  length: i32,
  runLog: usize,
): i32 {
  for (let table = 0; table < tableCount; table++)
    fillSlots(code + LENGTHS + table * SYMBOLS, slots + table * SLOT_BYTES);
  for (let context = 0; context < CONTEXTS; context++)
    set(slotsOfContext, context, (slots as i32) + at<u8>(code + MAP, context) * SLOT_BYTES);
  for (let byte = 0; byte < 256; byte++) set(tallies, byte, byte);
  memory.copy(list, code + LIST, 256);
  forgetHistories();
  bitsDone = averageRanks = averageLengths = 0;
  bitCount = 8 * size;
  lastRank = 1;
  log = runLog;
  const end = after(links, length);
  return readSlice(top - 8, links, end, end) == end ? bitsDone : -1;
}

/** Readies the links for the walk. The whole text's row wraps to the shortest suffix, the first with its byte. */
export function closeLinks(links: usize, wholeRow: i32): void {
  const last = get(links, wholeRow) & 0xff;
  for (let row = 0; row < wholeRow; row += 4) {
    const four = v128.load(after(links, row));
    const matches = i32x4.eq(v128.and(four, i32x4.splat(0xff)), i32x4.splat(last));
    const isEarlier = i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(wholeRow - row));
    v128.store(after(links, row), i32x4.add(four, v128.and(v128.and(matches, isEarlier), i32x4.splat(1 << 8))));
  }
  set(links, wholeRow, last);
  for (let byte = 0, row = 0; byte < 256; byte++) {
    const count = get(tallies, byte) >>> 8;
    set(tallies, byte, row);
    row += count;
  }
}

/**
 * Writes the bytes at offsets `from - 1` down to `to` of the first `segments` segments, moving `rows` along.
 * Each step is a cache miss, which is why segments go side by side.
 */
export function walk(links: usize, rows: usize, segments: i32, bits: i32, from: i32, to: i32, out: usize): void {
  for (; from - to > SLICE; from -= SLICE) walk(links, rows, segments, bits, from, from - SLICE, out);
  const stride = (1 << bits) + SEGMENT_GAP;
  const end = after(rows, segments);
  for (let offset = from - 1; offset >= to; offset--) {
    for (let row = rows, target = out + offset; row < end; row += 4, target += stride) {
      const link = get(links, load<i32>(row));
      store<u8>(target, link);
      store<i32>(row, get(tallies, link & 0xff) + (link >>> 8));
    }
  }
}
