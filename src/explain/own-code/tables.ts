// The code that a draft stands for: what is written for the text's alphabet, and suggestions where the text needs more.
import { type Draft, type Occurrence, occurrencesIn } from './draft';
import { clashesAmong, freeCodewords, isCodeword } from './prefix-codes';

export interface Row extends Occurrence {
  /** As typed, so perhaps empty, or not bits at all. */
  readonly codeword: string;
  /** In the text. */
  readonly count: number;
  readonly isSuggested: boolean;
}

export interface OwnTable {
  readonly rows: Row[];
  readonly clashes: [Row, Row][];
}

/** A row that the text does not use may be left empty. */
export function isFaulty({ codeword, count }: Row): boolean {
  return !isCodeword(codeword) && (codeword !== '' || count > 0);
}

/** By context, shortest first. */
export type OwnTables = Map<string, OwnTable>;

function alphabetically(one: string, other: string): number {
  const [a, b] = [one, other].map((text) => Array.from(text, (symbol) => symbol.codePointAt(0) ?? 0));
  return a.length - b.length || (a.map((point, at) => point - b[at]).find((difference) => difference !== 0) ?? 0);
}

function successorCounts(draft: Draft): Map<string, Map<string, number>> {
  const counts = new Map<string, Map<string, number>>();
  for (const { context, symbol } of occurrencesIn(draft)) {
    const successors = counts.get(context) ?? new Map<string, number>();
    counts.set(context, successors.set(symbol, (successors.get(symbol) ?? 0) + 1));
  }
  return counts;
}

/** A context with no table of its own borrows that of its longest ending, so raising the order changes no bits. */
function nearestTable({ tables }: Draft, context: string): Map<string, string> {
  const endings = Array.from(context).map((_, at, symbols) => symbols.slice(at).join(''));
  const found = [context, ...endings].find((ending) => Object.hasOwn(tables, ending));
  return new Map(found === undefined ? [] : Object.entries(tables[found]));
}

function tableOf(draft: Draft, context: string, counts: Map<string, number>, alphabet: Set<string>): OwnTable {
  const isOwn = Object.hasOwn(draft.tables, context);
  const known = new Map(
    [...nearestTable(draft, context)].filter(([symbol]) => (isOwn ? alphabet : counts).has(symbol)),
  );
  const symbols = [...new Set([...known.keys(), ...counts.keys()])].sort(alphabetically);
  const free = freeCodewords([...known.values()].filter(isCodeword), symbols.length - known.size);
  const rows = symbols.map((symbol) => ({
    context,
    symbol,
    codeword: known.get(symbol) ?? free.shift() ?? '',
    count: counts.get(symbol) ?? 0,
    isSuggested: !isOwn || !known.has(symbol),
  }));
  return { rows, clashes: clashesAmong(rows) };
}

export function tablesOf(draft: Draft): OwnTables {
  const counts = successorCounts(draft);
  const alphabet = new Set(occurrencesIn(draft).map(({ symbol }) => symbol));
  const written = Object.keys(draft.tables).filter((context) => {
    const symbols = Array.from(context);
    return symbols.length <= draft.order && symbols.every((symbol) => alphabet.has(symbol));
  });
  const tables = [...new Set([...written, ...counts.keys()])]
    .sort(alphabetically)
    .map(
      (context) =>
        [context, tableOf(draft, context, counts.get(context) ?? new Map<string, number>(), alphabet)] as const,
    );
  return new Map(tables.filter(([, { rows }]) => rows.length > 0));
}

/** The rest of the table is written down as it stands, so that no suggestion moves out of the way of an edit. */
export function withCodeword(draft: Draft, { context, symbol }: Occurrence, codeword: string): Draft {
  const shown = (tablesOf(draft).get(context)?.rows ?? []).map((row) => [row.symbol, row.codeword] as const);
  const kept = Object.hasOwn(draft.tables, context) ? draft.tables[context] : {};
  const table = { ...kept, ...Object.fromEntries(shown), [symbol]: codeword };
  return { ...draft, tables: { ...draft.tables, [context]: table } };
}
