// Contexts and their tables, as lists for people.
import { codewordText } from '../../codec/coding/tables';
import { bytesName, textName } from '../words/names';
import { groupsOf } from './groups';
import { memo } from '../traces/memo';
import { heaviestFirst, indicesWhere } from './ranking';
import type { Trace } from '../traces/trace';

export type ContextSort = 'count' | 'bits' | 'alphabet';

export interface ContextSummary {
  readonly context: number;
  readonly name: string;
  readonly words?: string;
  /** The symbols coded here, and their bits. */
  readonly total: number;
  readonly bits: number;
  readonly successors: number;
}

export interface TableRow {
  readonly entry: number;
  readonly symbol: number;
  readonly name: string;
  readonly words?: string;
  readonly count: number;
  readonly codeword: string;
  /** The plain bits that follow it, in all. */
  readonly plainBits: number;
}

export interface Table extends ContextSummary {
  readonly rows: TableRow[];
}

export function summarise(trace: Trace, context: number): ContextSummary {
  const { first } = trace.tables;
  const successors = first[context + 1] - first[context];
  const words = trace.contextWords?.(context);
  return { context, name: trace.contextName(context), words, ...trace.usage(context), successors };
}

export function tableOf(trace: Trace, context: number, sort: ContextSort = 'count'): Table {
  const { tables, counts } = trace;
  const summary = summarise(trace, context);
  const rows = Array.from({ length: summary.successors }, (_, index): TableRow => {
    const entry = tables.first[context] + index;
    const symbol = tables.symbol[entry];
    const codeword = codewordText(tables, entry);
    return {
      entry,
      symbol,
      name: trace.symbolName(symbol),
      words: trace.symbolWords?.(symbol),
      count: counts[entry],
      codeword,
      plainBits: trace.plainAfter(entry),
    };
  });
  const weigh = (row: TableRow): number =>
    sort === 'bits' ? row.count * row.codeword.length + row.plainBits : row.count;
  return { ...summary, rows: sort === 'alphabet' ? rows : rows.sort((a, b) => weigh(b) - weigh(a)) };
}

function compareContexts(trace: Trace, one: number, other: number): number {
  const [a, b] = [one, other].map((context) => {
    const { level = -1, symbols } = trace.context(context);
    return [level, ...Array.from(symbols)];
  });
  const differsAt = a.findIndex((value, index) => value !== b[index]);
  return differsAt < 0 || differsAt === b.length ? a.length - b.length : a[differsAt] - b[differsAt];
}

/** The contexts that code something, in alphabet order. A tree also has nodes that only lead to others. */
export const usedContexts = memo((trace: Trace) => {
  const used = indicesWhere(trace.contextCount, (context) => trace.usage(context).total > 0);
  return trace.method === 'paper' ? used : used.sort((a, b) => compareContexts(trace, a, b));
});

const SORTED: Record<ContextSort, (trace: Trace) => Int32Array> = {
  alphabet: usedContexts,
  count: memo((trace) => heaviestFirst(usedContexts(trace), (context) => trace.usage(context).total)),
  bits: memo((trace) => heaviestFirst(usedContexts(trace), (context) => trace.usage(context).bits)),
};

/** A search may be the text itself, such as "é" or " t", or names as shown, such as "‹LF›" or "LF". */
export function spellingsOf(search: string): string[] {
  return [search, bytesName(new TextEncoder().encode(search)), textName(search)];
}

export interface Listing {
  readonly sort: ContextSort;
  /** Empty for all contexts. */
  readonly search: string;
  /** Only the contexts of this one of the trace's groups. */
  readonly group?: number;
}

const lastSearch = new WeakMap<Trace, Listing & { found: Int32Array }>();

export function listContexts(trace: Trace, { sort, search, group }: Listing): Int32Array {
  if (group !== undefined) {
    const { from, to } = groupsOf(trace)[group].contexts;
    return listContexts(trace, { sort, search }).filter((context) => context >= from && context < to);
  }
  if (search === '') return SORTED[sort](trace);
  const last = lastSearch.get(trace);
  if (last?.sort === sort && last.search === search) return last.found;
  const spellings = spellingsOf(search);
  const found = SORTED[sort](trace).filter((context) => {
    const name = trace.contextName(context);
    return spellings.some((spelling) => name.includes(spelling));
  });
  lastSearch.set(trace, { sort, search, found });
  return found;
}
