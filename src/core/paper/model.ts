// The paper's code for one string: its contexts, their successors, counts and codewords.
// The paper searches lists for these. Here a radix sort finds them, in time linear in the input.
import { countBytes, countPairs, occurring } from '../coding/histogram';
import { assignHuffman } from '../coding/huffman';
import { contextCount, type Tables } from '../coding/tables';

export interface PaperModel {
  readonly input: Uint8Array;
  readonly order: number;
  /** The distinct bytes, ascending. */
  readonly alphabet: number[];
  /** Contexts ascend, as in part B. */
  readonly tables: Tables;
  readonly counts: Int32Array;
  /** For each entry, the place in `examples` where its context stands, followed by its symbol. */
  readonly example: Int32Array;
  readonly examples: Uint8Array;
  /** The entries that code the bytes from `order + from` up to `order + to`. */
  readonly entries: (from: number, to: number) => Int32Array;
}

type Grams = Pick<PaperModel, 'counts' | 'example' | 'examples' | 'entries'>;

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

/** A stable pass of the radix sort. `digits` is the input from the byte that this pass looks at. */
function sortByByte(digits: Uint8Array, source: Int32Array, target: Int32Array): void {
  const next = countBytes(digits.subarray(0, source.length));
  for (let byte = 0, sum = 0; byte < 256; byte++) [next[byte], sum] = [sum, sum + next[byte]];
  for (let index = 0; index < source.length; index++) target[next[digits[source[index]]]++] = source[index];
}

function isSameGram(input: Uint8Array, one: number, other: number, size: number): boolean {
  for (let offset = size - 1; offset >= 0; offset--) if (input[one + offset] !== input[other + offset]) return false;
  return true;
}

/** Numbers the distinct strings of `size` bytes in ascending order. */
function numberGrams(input: Uint8Array, size: number): Grams {
  const count = Math.max(0, input.length - size + 1);
  let sorted = new Int32Array(count);
  let entries = new Int32Array(count);
  for (let at = 0; at < count; at++) sorted[at] = at;
  for (let offset = size - 1; offset >= 0; offset--) {
    sortByByte(input.subarray(offset), sorted, entries);
    [sorted, entries] = [entries, sorted];
  }
  const distinct = numberSorted(input, size, sorted, entries);
  const counts = new Int32Array(distinct);
  for (let at = 0; at < count; at++) counts[entries[at]]++;
  return { counts, example: sorted.slice(0, distinct), examples: input, entries: entries.subarray.bind(entries) };
}

/** Fills `entries`, moves one example of each to the front of `sorted`, and returns how many there are. */
function numberSorted(input: Uint8Array, size: number, sorted: Int32Array, entries: Int32Array): number {
  let distinct = 0;
  for (let index = 0; index < sorted.length; index++) {
    const at = sorted[index];
    if (distinct === 0 || !isSameGram(input, at, sorted[distinct - 1], size)) sorted[distinct++] = at;
    entries[at] = distinct - 1;
  }
  return distinct;
}

/** Gives each context its Huffman code. The encoder and the decoder both start from these three arrays. */
export function paperTables(first: Int32Array, symbol: Uint16Array, counts: Int32Array): Tables {
  const tables = { first, symbol, length: new Uint8Array(counts.length), codeword: new Float64Array(counts.length) };
  for (let context = 0; context < contextCount(tables); context++) {
    assignHuffman(counts, first[context], first[context + 1], tables.length, tables.codeword);
  }
  return tables;
}

export function alphabetOf(input: Uint8Array): number[] {
  return occurring(countBytes(input));
}

export function buildModel(input: Uint8Array, order: number): PaperModel {
  const grams = order === 1 && input.length > 1 ? numberPairs(input) : numberGrams(input, order + 1);
  const { example, examples } = grams;
  const first = new Int32Array(example.length + 1);
  const symbol = new Uint16Array(example.length);
  let contexts = 0;
  for (let entry = 0; entry < example.length; entry++) {
    if (entry === 0 || !isSameGram(examples, example[entry], example[entry - 1], order)) first[contexts++] = entry;
    symbol[entry] = examples[example[entry] + order];
  }
  first[contexts] = example.length;
  return {
    ...grams,
    input,
    order,
    alphabet: alphabetOf(input),
    tables: paperTables(first.slice(0, contexts + 1), symbol, grams.counts),
  };
}

export function contextBytes({ examples, order, example, tables }: PaperModel, context: number): Uint8Array {
  const at = example[tables.first[context]];
  return examples.subarray(at, at + order);
}
