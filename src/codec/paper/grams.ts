// Numbers the distinct strings of n + 1 symbols in ascending order. Each is a context with one successor.
// The paper searches lists for these. Here they take time linear in the input.
import { countPairs, occurring } from '../coding/histogram';
import { rangeOf, type SymbolString } from './symbols';

export interface Grams {
  readonly counts: Int32Array;
  /** For each entry, the place in `examples` where its context stands, followed by its symbol. */
  readonly example: Int32Array;
  readonly examples: SymbolString;
  /** The entries that code the symbols from `order + from` up to `order + to`. */
  readonly entries: (from: number, to: number) => Int32Array;
}

/** At order 1 a table of all pairs finds each entry, so nothing as long as the input is stored. */
function numberPairs(input: Uint8Array): Grams {
  const entryOf = countPairs(input);
  const pairs = occurring(entryOf);
  const counts = Int32Array.from(pairs, (pair) => entryOf[pair]);
  pairs.forEach((pair, entry) => (entryOf[pair] = entry));
  return {
    counts,
    example: Int32Array.from(pairs, (_, entry) => 2 * entry),
    examples: Uint8Array.from(pairs.flatMap((pair) => [pair >> 8, pair & 0xff])),
    entries: (from, to) => lookUpPairs(input.subarray(from, to + 1), entryOf),
  };
}

function lookUpPairs(bytes: Uint8Array, entryOf: Int32Array): Int32Array {
  const entries = new Int32Array(bytes.length - 1);
  for (let at = 0; at < entries.length; at++) entries[at] = entryOf[(bytes[at] << 8) | bytes[at + 1]];
  return entries;
}

export function isSameGram(input: SymbolString, one: number, other: number, size: number): boolean {
  for (let offset = size - 1; offset >= 0; offset--) if (input[one + offset] !== input[other + offset]) return false;
  return true;
}

const PIECE = 1 << 14;

/** A hash table that numbers grams as they first appear. */
class Seen {
  count = 0;
  /** Where each first appears. Pages that are never reached cost nothing. */
  readonly firstAt: Int32Array;
  /** Pairs: a gram's key, and its number plus one, or 0. */
  private slots = new Int32Array(2 << 12);
  /** Chosen afresh, so that no input collides on purpose. The numbers do not depend on it. */
  private readonly multiplier = (Math.random() * 2 ** 32) | 0x40000001;
  /** A gram of up to 32 bits is its own key, and so needs no comparing. Any other has a hash for its key. */
  private readonly isExact: boolean;

  constructor(
    private readonly input: SymbolString,
    private readonly size: number,
  ) {
    this.firstAt = new Int32Array(input.length);
    this.isExact = size * input.BYTES_PER_ELEMENT <= 4;
  }

  /** Numbers the grams that start from `from` up to `to`. */
  number(from: number, to: number, entries: Int32Array): void {
    const { input, size, firstAt, multiplier, isExact } = this;
    this.makeRoom(to - from);
    const { slots } = this;
    const mask = slots.length - 1;
    const shift = Math.clz32(mask);
    // A key is the gram read as a number in this base, so the next one follows from it.
    const base = isExact ? rangeOf(input) : multiplier;
    let key = 0;
    let top = 1;
    for (let offset = 0; offset < size - 1; offset++) {
      key = (Math.imul(key, base) + input[from + offset]) | 0;
      top = Math.imul(top, base);
    }
    let { count } = this;
    for (let at = from; at < to; at++) {
      key = (Math.imul(key, base) + input[at + size - 1]) | 0;
      let slot = (Math.imul(key ^ (key >>> 15), multiplier) >>> shift) & ~1;
      for (; slots[slot + 1] > 0; slot = (slot + 2) & mask) {
        if (slots[slot] === key && (isExact || isSameGram(input, at, firstAt[slots[slot + 1] - 1], size))) break;
      }
      if (slots[slot + 1] === 0) {
        firstAt[count] = at;
        slots[slot] = key;
        slots[slot + 1] = ++count;
      }
      entries[at] = slots[slot + 1] - 1;
      key = (key - Math.imul(top, input[at])) | 0;
    }
    this.count = count;
  }

  private makeRoom(more: number): void {
    const old = this.slots;
    let size = old.length;
    while ((this.count + more) * 3 > size) size *= 2;
    if (size === old.length) return;
    const slots = (this.slots = new Int32Array(size));
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let slot = (Math.imul(old[from] ^ (old[from] >>> 15), this.multiplier) >>> Math.clz32(size - 1)) & ~1;
      while (slots[slot + 1] > 0) slot = (slot + 2) & (size - 1);
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
  }
}

/** A radix sort of places in the input, by the gram at each. It reuses `places`. */
function sortGrams(input: SymbolString, size: number, places: Int32Array): Int32Array {
  let spare: Int32Array = new Int32Array(places.length);
  for (let offset = size - 1; offset >= 0; offset--) {
    const next = new Int32Array(rangeOf(input) + 1);
    for (let index = 0; index < places.length; index++) next[input[places[index] + offset] + 1]++;
    for (let symbol = 1; symbol < next.length; symbol++) next[symbol] += next[symbol - 1];
    for (let index = 0; index < places.length; index++) spare[next[input[places[index] + offset]]++] = places[index];
    [places, spare] = [spare, places];
  }
  return places;
}

function numberAsSeen(input: SymbolString, size: number, entries: Int32Array): Int32Array {
  const seen = new Seen(input, size);
  // In pieces, so that the loop is soon compiled as a whole function, and the table grows only between them.
  for (let at = 0; at < entries.length; at += PIECE) seen.number(at, Math.min(entries.length, at + PIECE), entries);
  return seen.firstAt.slice(0, seen.count);
}

function renumber(entries: Int32Array, ranks: Int32Array): Int32Array {
  const counts = new Int32Array(ranks.length);
  for (let at = 0; at < entries.length; at++) counts[(entries[at] = ranks[entries[at]])]++;
  return counts;
}

export function numberGrams(input: SymbolString, size: number): Grams {
  if (size === 2 && input.length >= size && input instanceof Uint8Array) return numberPairs(input);
  const entries = new Int32Array(Math.max(0, input.length - size + 1));
  const example = sortGrams(input, size, numberAsSeen(input, size, entries));
  const ranks = new Int32Array(example.length);
  for (let rank = 0; rank < ranks.length; rank++) ranks[entries[example[rank]]] = rank;
  return { counts: renumber(entries, ranks), example, examples: input, entries: entries.subarray.bind(entries) };
}
