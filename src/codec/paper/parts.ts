// The five bitstrings A to E: their sizes at any order, and their bits where those are few enough to write.
import { BitBuffer, bitLength, indexWidth } from '../coding/bits';
import { codedBits, contextCount, writeCodewords } from '../coding/tables';
import { EahError } from '../errors';
import { formatBytes } from '../figures';
import { buildModel, contextSymbols, type PaperModel } from './model';
import { alphabetOf, type SymbolString } from './symbols';

export const PART_NAMES = ['A', 'B', 'C', 'D', 'E'] as const;
export type PartName = (typeof PART_NAMES)[number];
export type Parts<Value> = Record<PartName, Value>;

/** Sizes in bits. B has m^n, so it and the total are rounded once they pass 2^53. */
export type PartSizes = Parts<number> & { total: number };

/** 32 MiB: twice the largest block. */
export const MAX_PARTS_BITS = 2 ** 28;

export function countWidth({ counts }: PaperModel): number {
  let all = 0;
  for (let entry = 0; entry < counts.length; entry++) all |= counts[entry];
  return bitLength(all);
}

export function possibleContexts(alphabetSize: number, order: number): number {
  return Number(BigInt(alphabetSize) ** BigInt(order));
}

export function partSizes(model: PaperModel): PartSizes {
  const { input, order, alphabet, tables, counts } = model;
  const A = Math.min(order, input.length) * indexWidth(alphabet.length);
  const B = possibleContexts(alphabet.length, order);
  const C = alphabet.length * contextCount(tables);
  const D = counts.length * countWidth(model);
  const E = codedBits(tables, counts);
  return { A, B, C, D, E, total: A + C + D + E + B };
}

function refuseAbove(bits: number, what: string, order: number): void {
  if (bits <= MAX_PARTS_BITS) return;
  throw new EahError(
    'TOO_LARGE',
    `at order ${order} the paper's ${what} would take ${formatBytes(bits / 8)}, and the limit is ` +
      `${formatBytes(MAX_PARTS_BITS / 8)}; use ${order > 1 ? 'a lower order' : 'bytes as symbols'}, or the context method`,
  );
}

/** Like `buildModel`, but refuses an input whose parts are too large to write, and does so early. */
export function writableModel(input: SymbolString, order: number): PaperModel {
  if (order > 3) refuseAbove(possibleContexts(alphabetOf(input).length, order), 'part B', order);
  return checkWritable(buildModel(input, order));
}

export function checkWritable(model: PaperModel): PaperModel {
  refuseAbove(partSizes(model).total, 'parts A to E', model.order);
  return model;
}

export function indexOfSymbol(alphabet: readonly number[]): Uint16Array {
  const index = new Uint16Array(Math.max(256, alphabet.length));
  alphabet.forEach((symbol, place) => (index[symbol] = place));
  return index;
}

/** A context's place in B: its indices, read as a number in base m. */
export function placeInB(context: SymbolString, index: Uint16Array, alphabetSize: number): number {
  let place = 0;
  for (let at = 0; at < context.length; at++) place = place * alphabetSize + index[context[at]];
  return place;
}

/** D lists entries by symbol first. For each symbol: the place in D of its first entry. */
export function symbolStarts({ tables, alphabet }: PaperModel): Int32Array {
  const starts = new Int32Array(Math.max(256, alphabet.length) + 1);
  for (const symbol of tables.symbol) starts[symbol + 1]++;
  for (let symbol = 1; symbol < starts.length; symbol++) starts[symbol] += starts[symbol - 1];
  return starts;
}

export function partStarts({ A, B, C, D }: PartSizes): Parts<number> {
  return { A: 0, B: A, C: A + B, D: A + B + C, E: A + B + C + D };
}

const ENTRIES_AT_ONCE = 1 << 14;

/** A, B, C, D and E, end to end. */
export function writeParts(model: PaperModel): BitBuffer {
  const { input, order, alphabet, tables, counts } = model;
  const sizes = partSizes(model);
  const starts = partStarts(sizes);
  const out = new BitBuffer(sizes.total);
  const index = indexOfSymbol(alphabet);
  const symbolWidth = indexWidth(alphabet.length);
  input.subarray(0, order).forEach((symbol, at) => {
    out.put(at * symbolWidth, index[symbol], symbolWidth);
  });

  const width = countWidth(model);
  const contexts = contextCount(tables);
  const nextInD = symbolStarts(model);
  for (let context = 0; context < contexts; context++) {
    out.put(starts.B + placeInB(contextSymbols(model, context), index, alphabet.length), 1, 1);
    for (let entry = tables.first[context]; entry < tables.first[context + 1]; entry++) {
      const symbol = tables.symbol[entry];
      out.put(starts.C + index[symbol] * contexts + context, 1, 1);
      out.put(starts.D + nextInD[symbol]++ * width, counts[entry], width);
    }
  }
  const coded = input.length - order;
  for (let from = 0, position = starts.E; from < coded; from += ENTRIES_AT_ONCE) {
    position = writeCodewords(tables, model.entries(from, Math.min(coded, from + ENTRIES_AT_ONCE)), out, position);
  }
  return out;
}
