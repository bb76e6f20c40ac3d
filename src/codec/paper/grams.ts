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

/** A hash table that numbers grams as they first appear. */
class Seen {
  count = 0;
  /** Where each first appears. Pages that are never reached cost nothing. */
  readonly firstAt: Int32Array;
  /** A gram's number plus one, or 0. */
  private slots = new Int32Array(1 << 12);
  /** Chosen afresh, so that no input collides on purpose. The numbers do not depend on it. */
  private readonly multiplier = (Math.random() * 2 ** 32) | 0x40000001;

  constructor(
    private readonly input: SymbolString,
    private readonly size: number,
  ) {
    this.firstAt = new Int32Array(input.length);
  }

  numberOf(at: number): number {
    const slot = this.slotOf(at);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.firstAt[this.count] = at;
    this.slots[slot] = ++this.count;
    if (this.count * 2 > this.slots.length) {
      this.slots = new Int32Array(this.slots.length * 2);
      for (let gram = 0; gram < this.count; gram++) this.slots[this.slotOf(this.firstAt[gram])] = gram + 1;
    }
    return this.count - 1;
  }

  private slotOf(at: number): number {
    const { input, size, slots, firstAt } = this;
    const mask = slots.length - 1;
    let hash = 0;
    for (let offset = 0; offset < size; offset++) hash = Math.imul(hash + input[at + offset], this.multiplier);
    let slot = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> Math.clz32(mask);
    while (slots[slot] > 0 && !isSameGram(input, at, firstAt[slots[slot] - 1], size)) slot = (slot + 1) & mask;
    return slot;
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
  for (let at = 0; at < entries.length; at++) entries[at] = seen.numberOf(at);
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
