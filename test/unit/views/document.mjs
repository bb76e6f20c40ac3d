import { analyseDocument } from '../../../src/explain/editor/analysed.ts';
import { QUERIES } from '../../../src/explain/editor/queries.ts';

/** The views' queries, bound to one document. */
export function open(text, { method = 'paper', order = 1, symbols, encoding = 'utf8', ...source } = {}) {
  const analysed = analyseDocument({ text, encoding, code: { method, order, symbols }, ...source });
  const bound = Object.entries(QUERIES).map(([name, query]) => [name, (...args) => query(analysed, ...args)]);
  return { ...analysed, ...Object.fromEntries(bound) };
}

export const at = (line, character) => ({ line, character });
export const onLine = (line, from, to) => ({ start: at(line, from), end: at(line, to) });
export const latin1 = (bytes) => Buffer.from(bytes).toString('latin1');
