// Encodes and decodes with tables that may break the prefix condition, to show what then goes wrong.
import { type Draft, nextContext, occurrencesIn } from './draft';
import { isCodeword } from './prefix-codes';
import type { OwnTables, Row } from './tables';

export interface Decoding {
  /** What a decoder reads that takes each codeword as soon as it is complete. */
  readonly rows: Row[];
  /** The bits from where it finds no codeword. */
  readonly rest: string;
  /** Another text with the very same bits, which proves that the code is not injective. */
  readonly rival?: string;
}

export interface Coding {
  /** One for each symbol of the text. */
  readonly rows: Row[];
  /** Absent while the text needs a codeword that is missing. */
  readonly whole?: { bits: string; decoding: Decoding };
}

export function textOf(rows: readonly Row[]): string {
  return rows.map(({ symbol }) => symbol).join('');
}

/** Shortest first. */
function matches(tables: OwnTables, context: string, bits: string, at: number): Row[] {
  return (tables.get(context)?.rows ?? [])
    .filter(({ codeword }) => codeword !== '' && bits.startsWith(codeword, at))
    .sort((a, b) => a.codeword.length - b.codeword.length);
}

function decode(tables: OwnTables, order: number, bits: string): Decoding {
  const rows: Row[] = [];
  let at = 0;
  for (let context = '', row; (row = matches(tables, context, bits, at).at(0));) {
    rows.push(row);
    at += row.codeword.length;
    context = nextContext(context, row.symbol, order);
  }
  return { rows, rest: bits.slice(at) };
}

/** Follows every reading at once. Readings that meet in one context go on alike, so two of them are enough. */
function rivalOf(text: string, tables: OwnTables, order: number, bits: string): string | undefined {
  const readings = Array.from({ length: bits.length + 1 }, () => new Map<string, string[]>());
  readings[0].set('', ['']);
  readings.forEach((byContext, at) => {
    for (const [context, texts] of byContext) {
      for (const { symbol, codeword } of matches(tables, context, bits, at)) {
        const [after, next] = [readings[at + codeword.length], nextContext(context, symbol, order)];
        after.set(next, [...(after.get(next) ?? []), ...texts.map((read) => read + symbol)].slice(0, 2));
      }
    }
  });
  return [...readings[bits.length].values()].flat().find((read) => read !== text);
}

export function codingOf(draft: Draft, tables: OwnTables): Coding {
  const rows = occurrencesIn(draft).flatMap(
    ({ context, symbol }) => tables.get(context)?.rows.find((row) => row.symbol === symbol) ?? [],
  );
  if (!rows.every(({ codeword }) => isCodeword(codeword))) return { rows };
  const bits = rows.map(({ codeword }) => codeword).join('');
  const rival = rivalOf(textOf(rows), tables, draft.order, bits);
  return { rows, whole: { bits, decoding: { ...decode(tables, draft.order, bits), rival } } };
}
