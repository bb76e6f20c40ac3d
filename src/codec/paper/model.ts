// The paper's code for one string: its contexts, their successors, counts and codewords.
import { assignHuffman } from '../coding/huffman';
import { contextCount, type Tables } from '../coding/tables';
import { type Grams, isSameGram, numberGrams } from './grams';
import { alphabetOf, type SymbolString } from './symbols';

export interface PaperModel extends Grams {
  readonly input: SymbolString;
  readonly order: number;
  /** The distinct symbols, ascending. */
  readonly alphabet: number[];
  /** Contexts ascend, as in part B. */
  readonly tables: Tables;
}

/** Gives each context its Huffman code. The encoder and the decoder both start from these three arrays. */
export function paperTables(first: Int32Array, symbol: Uint16Array, counts: Int32Array): Tables {
  const tables = { first, symbol, length: new Uint8Array(counts.length), codeword: new Float64Array(counts.length) };
  for (let context = 0; context < contextCount(tables); context++) {
    assignHuffman(counts, first[context], first[context + 1], tables.length, tables.codeword);
  }
  return tables;
}

export function buildModel(input: SymbolString, order: number): PaperModel {
  const grams = numberGrams(input, order + 1);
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
    // Every symbol is among the first n, or follows a context. There are far fewer entries than symbols.
    alphabet: [...new Set([...alphabetOf(input.subarray(0, order)), ...alphabetOf(symbol)])].sort((a, b) => a - b),
    tables: paperTables(first.slice(0, contexts + 1), symbol, grams.counts),
  };
}

export function contextSymbols({ examples, order, example, tables }: PaperModel, context: number): SymbolString {
  const at = example[tables.first[context]];
  return examples.subarray(at, at + order);
}
