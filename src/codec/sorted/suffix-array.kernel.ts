// Suffix sorting by induction (SA-IS; Nong, Zhang and Chan, 2009): linear time on every input.
//
// A suffix is S if it is smaller than the next one, else L; the last is L. A *seed* is an S after an L.
// Once the seeds are in order, one pass each way puts all other suffixes in order. No array of types is
// kept: a suffix is stored as ~p when the pass that is running must not induce the one before it.
import { add, after, at, clear, get, set } from '../wasm/cells.kernel';

function bucketEdges(counts: usize, edges: usize, alphabetSize: i32, atEnd: bool): void {
  for (let symbol = 0, sum = 0; symbol < alphabetSize; symbol++) {
    const count = get(counts, symbol);
    set(edges, symbol, atEnd ? sum + count : sum);
    sum += count;
  }
}

/** Counts the symbols, and lists the seeds from the last to the first. Returns how many there are. */
function findSeeds<Letter extends number>(text: usize, length: i32, counts: usize, seeds: usize): i32 {
  let found = 0;
  let next = at<Letter>(text, length - 1);
  let nextIsS = 0;
  add(counts, next, 1);
  // Types are as good as random, so this loop has no branch: it always stores, and keeps only seeds.
  for (let position = length - 2; position >= 0; position--) {
    const symbol = at<Letter>(text, position);
    const isS = (symbol - next - nextIsS) >>> 31;
    add(counts, symbol, 1);
    set(seeds, found, position + 1);
    found += nextIsS & ~isS;
    next = symbol;
    nextIsS = isS;
  }
  return found;
}

/** With `keep` 0, entries are cleared once used; with -1 they stay, flipped for the pass that follows. */
function induceL<Letter extends number>(text: usize, length: i32, order: usize, heads: usize, keep: i32): void {
  const last = length - 1;
  set(order, add(heads, at<Letter>(text, last), 1), at<Letter>(text, last - 1) < at<Letter>(text, last) ? ~last : last);
  for (let rank = 0; rank < length; rank++) {
    const suffix = get(order, rank);
    set(order, rank, ~suffix & (keep | (suffix >> 31)));
    if (suffix > 0) {
      const before = suffix - 1;
      const symbol = at<Letter>(text, before);
      set(order, add(heads, symbol, 1), before ^ ((at<Letter>(text, before - i32(before > 0)) - symbol) >> 31));
    }
  }
}

/** Moves the seeds to the end of `order`, sorted by the text from each up to the next. */
function induceSeeds<Letter extends number>(text: usize, length: i32, order: usize, tails: usize): void {
  for (let rank = length - 1, gathered = length; rank >= 0; rank--) {
    const suffix = get(order, rank);
    if (suffix > 0) {
      const before = suffix - 1;
      const symbol = at<Letter>(text, before);
      set(order, add(tails, symbol, -1) - 1, before ^ ((symbol - at<Letter>(text, before - i32(before > 0))) >> 31));
    } else if (suffix < 0) {
      set(order, --gathered, ~suffix);
    }
  }
}

function induceS<Letter extends number>(text: usize, length: i32, order: usize, tails: usize): void {
  for (let rank = length - 1; rank >= 0; rank--) {
    const suffix = get(order, rank);
    if (suffix > 0) {
      const before = suffix - 1;
      const symbol = at<Letter>(text, before);
      set(
        order,
        add(tails, symbol, -1) - 1,
        before > 0 ? before ^ ((symbol - at<Letter>(text, before - 1)) >> 31) : ~0,
      );
    } else {
      set(order, rank, ~suffix);
    }
  }
}

/** Compares eight bytes at a time, and so may read up to seven past either end. */
function isSame(one: usize, other: usize, bytes: i32): bool {
  for (; bytes > 8; bytes -= 8, one += 8, other += 8) if (load<u64>(one) != load<u64>(other)) return false;
  return (load<u64>(one) ^ load<u64>(other)) << u64(64 - 8 * bytes) == 0;
}

/**
 * Numbers the stretches from each seed to the next, equal ones alike, and returns how many differ.
 * Seeds are at least two apart, so seed p has the cell p / 2 of `order` to itself, clear of `sorted`.
 */
function nameSeeds<Letter extends number>(text: usize, order: usize, sorted: usize, seeds: usize, count: i32): i32 {
  // The last stretch runs to the end and equals no other, so it gets a length that no other has.
  set(order, get(seeds, 0) >> 1, 1);
  for (let index = 1; index < count; index++)
    set(order, get(seeds, index) >> 1, get(seeds, index - 1) - get(seeds, index) + 1);
  let name = -1;
  let previous = text;
  for (let rank = 0, previousLength = 0; rank < count; rank++) {
    const seed = get(sorted, rank);
    const length = get(order, seed >> 1);
    const stretch = text + (seed as usize) * sizeof<Letter>();
    name +=
      1 -
      (i32(length == previousLength) &
        i32(isSame(stretch, previous, min(length, previousLength | 1) * (sizeof<Letter>() as i32))));
    set(order, seed >> 1, name);
    previous = stretch;
    previousLength = length;
  }
  return name + 1;
}

/** Leaves the seeds, in the order of their suffixes, at the start of `order`. */
function sortSeeds<Letter extends number>(text: usize, length: i32, order: usize, seeds: usize, count: i32): void {
  const sorted = after(order, length - count);
  const names = nameSeeds<Letter>(text, order, sorted, seeds, count);
  if (names == count) {
    memory.copy(order, sorted, (count as usize) << 2);
    return;
  }
  for (let index = 0; index < count; index++) set(sorted, count - 1 - index, get(order, get(seeds, index) >> 1));
  sortSuffixes<i32>(sorted, count, names, order, after(seeds, count));
  for (let rank = 0; rank < count; rank++) set(order, rank, get(seeds, count - 1 - get(order, rank)));
}

/**
 * Fills `order` with the start of each suffix, ascending. A suffix comes before every longer one that it begins.
 * @param spare room for `3 * length + 1024` cells, of which real text touches few
 */
export function sortSuffixes<Letter extends number>(
  text: usize,
  length: i32,
  alphabetSize: i32,
  order: usize,
  spare: usize,
): void {
  clear(order, length);
  if (length < 2) return;
  const counts = spare;
  const edges = after(counts, alphabetSize);
  const seeds = after(edges, alphabetSize);
  clear(counts, alphabetSize);
  const count = findSeeds<Letter>(text, length, counts, seeds);

  if (count > 0) {
    bucketEdges(counts, edges, alphabetSize, true);
    for (let index = 0; index < count; index++)
      set(order, add(edges, at<Letter>(text, get(seeds, index)), -1) - 1, get(seeds, index));
    bucketEdges(counts, edges, alphabetSize, false);
    induceL<Letter>(text, length, order, edges, 0);
    bucketEdges(counts, edges, alphabetSize, true);
    induceSeeds<Letter>(text, length, order, edges);
    sortSeeds<Letter>(text, length, order, seeds, count);

    clear(after(order, count), length - count);
    bucketEdges(counts, edges, alphabetSize, true);
    for (let rank = count - 1; rank >= 0; rank--) {
      const seed = get(order, rank);
      set(order, rank, 0);
      set(order, add(edges, at<Letter>(text, seed), -1) - 1, seed);
    }
  }
  bucketEdges(counts, edges, alphabetSize, false);
  induceL<Letter>(text, length, order, edges, -1);
  bucketEdges(counts, edges, alphabetSize, true);
  induceS<Letter>(text, length, order, edges);
}
