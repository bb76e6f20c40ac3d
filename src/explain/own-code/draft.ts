// A text and a code for it, as the user has written them so far.
import type { AdaptiveCode } from '../../codec/paper/adaptive-code';

/** Its tables may be incomplete or wrong, and keep what other texts and orders needed. */
export interface Draft extends AdaptiveCode {
  readonly text: string;
}

/** Every symbol gets a cell of its own on the page, and may get a table. */
export const MAX_SYMBOLS = 1000;

/** The paper's Example 1. */
export const TABLE_1: Draft = {
  text: 'abacca',
  order: 2,
  tables: {
    '': { a: '00', b: '11', c: '10' },
    a: { a: '01', b: '10', c: '11' },
    b: { a: '10', b: '00', c: '01' },
    c: { a: '10', b: '11', c: '01' },
    aa: { a: '00', b: '11', c: '10' },
    ab: { a: '11', b: '01', c: '00' },
    ac: { a: '10', b: '00', c: '11' },
    ba: { a: '01', b: '00', c: '11' },
    bb: { a: '10', b: '11', c: '00' },
    bc: { a: '11', b: '01', c: '00' },
    ca: { a: '11', b: '10', c: '00' },
    cb: { a: '11', b: '00', c: '10' },
    cc: { a: '00', b: '10', c: '11' },
  },
};

export function symbolsOf(text: string): string[] {
  return Array.from(text).slice(0, MAX_SYMBOLS);
}

/** The context of the symbol that comes after `symbol`. */
export function nextContext(context: string, symbol: string, order: number): string {
  return [...Array.from(context), symbol].slice(-order).join('');
}

export interface Occurrence {
  readonly context: string;
  readonly symbol: string;
}

/** Each symbol of the text, in its context. */
export function occurrencesIn({ text, order }: Draft): Occurrence[] {
  const symbols = symbolsOf(text);
  return symbols.map((symbol, at) => ({ symbol, context: symbols.slice(Math.max(0, at - order), at).join('') }));
}
