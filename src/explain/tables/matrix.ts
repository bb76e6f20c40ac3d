// Contexts by symbols, a page of contexts at a time.
import { listContexts, type Table, tableOf } from './contexts';
import type { Trace } from '../traces/trace';

export const MATRIX_ROWS = 48;

export interface Matrix {
  readonly columns: { symbol: number; name: string }[];
  readonly rows: Table[];
  readonly page: number;
  readonly contextCount: number;
}

/** @param at a page, or a context whose page is wanted */
export function matrixOf(trace: Trace, at: { page: number } | { context: number }): Matrix {
  const contexts = listContexts(trace, { sort: trace.contextCount > MATRIX_ROWS ? 'count' : 'alphabet', search: '' });
  const wanted = 'page' in at ? at.page : Math.floor(contexts.indexOf(at.context) / MATRIX_ROWS);
  const page = Math.max(0, Math.min(wanted, Math.ceil(contexts.length / MATRIX_ROWS) - 1));
  const shown = contexts.subarray(page * MATRIX_ROWS, (page + 1) * MATRIX_ROWS);
  const rows = Array.from(shown, (context) => tableOf(trace, context));
  const weights = new Map<number, number>();
  for (const { symbol, count } of rows.flatMap((row) => row.rows))
    weights.set(symbol, count + (weights.get(symbol) ?? 0));
  const isSmall = contexts.length <= MATRIX_ROWS;
  const columns = [...weights]
    .sort(([a, weightA], [b, weightB]) => (isSmall ? 0 : weightB - weightA) || a - b)
    .map(([symbol]) => ({ symbol, name: trace.symbolName(symbol) }));
  return { columns, rows, page, contextCount: contexts.length };
}
