// Definition 1 and Theorem 1, for tables that are written out by hand.
import { EahError, invalidArgument } from '../errors';

/** The function c of the paper's Definition 1. Each character is one symbol. */
export interface AdaptiveCode {
  readonly order: number;
  /** `tables[context][symbol]` is a codeword of 0s and 1s. Contexts have 0 to `order` symbols. */
  readonly tables: Readonly<Record<string, Readonly<Record<string, string>>>>;
}

/** The table for the symbol that follows `before`. */
function tableAfter({ order, tables }: AdaptiveCode, before: string[]): Map<string, string> {
  if (!Number.isInteger(order) || order < 1) throw invalidArgument(`the order must be 1 or more, not ${order}`);
  const context = before.slice(-order).join('');
  if (!Object.hasOwn(tables, context)) throw invalidArgument(`there is no table for ${JSON.stringify(context)}`);
  return new Map(Object.entries(tables[context]));
}

/** Writes each symbol with the codeword that the symbols before it choose. */
export function encodeAdaptive(code: AdaptiveCode, text: string): string {
  const before: string[] = [];
  let bits = '';
  for (const symbol of text) {
    const codeword = tableAfter(code, before).get(symbol);
    if (codeword === undefined) {
      throw invalidArgument(`symbol ${before.length + 1}, ${JSON.stringify(symbol)}, has no codeword in its context`);
    }
    bits += codeword;
    before.push(symbol);
  }
  return bits;
}

/** Undoes `encodeAdaptive`, for a code that satisfies the prefix condition. */
export function decodeAdaptive(code: AdaptiveCode, bits: string): string {
  if (!satisfiesPrefixCondition(code)) throw invalidArgument('a table is not a prefix code');
  const symbols: string[] = [];
  for (let at = 0; at < bits.length;) {
    const row = [...tableAfter(code, symbols)].find(([, codeword]) => bits.startsWith(codeword, at));
    if (!row) throw new EahError('CORRUPT', `no codeword starts at bit ${at}`);
    symbols.push(row[0]);
    at += row[1].length;
  }
  return symbols.join('');
}

/** Theorem 1's condition, which makes a code decodable: in no table does one codeword begin another. */
export function satisfiesPrefixCondition({ tables }: AdaptiveCode): boolean {
  return Object.values(tables).every((table) => {
    // A codeword that begins any other begins the next in sorted order.
    const sorted = Object.values(table).sort();
    return sorted.every((codeword, index) => /^[01]+$/.test(codeword) && !sorted.at(index + 1)?.startsWith(codeword));
  });
}
