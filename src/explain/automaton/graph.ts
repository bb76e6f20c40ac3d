// The automaton of one block, in flat arrays, because it can have millions of transitions.
import { memo } from '../traces/memo';
import { PaperTrace } from '../traces/paper-trace';
import type { Context, Trace } from '../traces/trace';
import { codewordText } from '../../codec/coding/tables';

/** In `Graph.entry`: a transition with the empty codeword, which codes nothing. */
export const NO_ENTRY = -1;

export interface Graph {
  readonly trace: Trace;
  /** The first states are the trace's contexts, under their own numbers. These follow them. */
  readonly otherStates: ArrayLike<number>[];
  /** Both are -1 where there are no states. */
  readonly start: number;
  readonly final: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly count: Int32Array;
  readonly entry: Int32Array;
  /** The transitions that a step takes, in order. */
  readonly pathOf: (step: number) => number[];
}

type Transitions = Pick<Graph, 'from' | 'to' | 'count' | 'entry'>;

function transitions(size: number): Transitions {
  const [from, to, count, entry] = Array.from({ length: 4 }, () => new Int32Array(size));
  return { from, to, count, entry };
}

function contextsOfEntries({ tables, contextCount, counts }: Trace): Int32Array {
  const contexts = new Int32Array(counts.length);
  for (let context = 0; context < contextCount; context++) {
    contexts.fill(context, tables.first[context], tables.first[context + 1]);
  }
  return contexts;
}

/** A_n(w), the paper's Definition 2. Transition e is entry e, and those with the empty codeword come last. */
function paperGraph(trace: PaperTrace): Graph {
  const { order, tables, counts, entries, contextCount } = trace;
  const { input, alphabet } = trace.model;
  const otherStates: ArrayLike<number>[] = [];
  const addState = (symbols: ArrayLike<number>): number => contextCount + otherStates.push(symbols) - 1;
  const symbolsOf = (state: number): ArrayLike<number> => stateOf({ trace, otherStates }, state).symbols;

  const lastGram = input.subarray(Math.max(0, input.length - order));
  let final = input.length === 0 ? -1 : 0;
  while (final >= 0 && final < contextCount && lastGram.some((symbol, at) => symbol !== symbolsOf(final)[at])) final++;
  if (final === contextCount) addState(lastGram);
  const gramCount = contextCount + otherStates.length;

  // At order 1 a symbol is an n-gram too. Above that it gets a state of its own.
  const stateOfSymbol = new Int32Array((alphabet.at(-1) ?? 0) + 1).fill(-1);
  if (order === 1) for (let state = 0; state < gramCount; state++) stateOfSymbol[symbolsOf(state)[0]] = state;
  else
    for (const symbol of [...new Set(tables.symbol)].sort((a, b) => a - b)) stateOfSymbol[symbol] = addState([symbol]);

  const all = transitions(counts.length + gramCount);
  all.from.set(contextsOfEntries(trace));
  all.count.set(counts);
  tables.symbol.forEach((symbol, entry) => {
    all.to[entry] = stateOfSymbol[symbol];
    all.entry[entry] = entry;
  });
  let size = counts.length;
  const emptyInto = new Int32Array(gramCount);
  for (let gram = 0; order > 1 && entries.length > 0 && gram < gramCount; gram++) {
    const from = stateOfSymbol[symbolsOf(gram)[order - 1]];
    if (from < 0) continue;
    all.from[size] = from;
    all.to[size] = gram;
    all.count[size] = gramOccurrences(trace, gram, final);
    all.entry[size] = NO_ENTRY;
    emptyInto[gram] = size++;
  }

  const stateBefore = (step: number): number => (step < entries.length ? all.from[entries[step]] : final);
  const [from, to, count, entry] = [all.from, all.to, all.count, all.entry].map((array) => array.subarray(0, size));
  const pathOf = (step: number): number[] => [entries[step], ...(order > 1 ? [emptyInto[stateBefore(step + 1)]] : [])];
  return { trace, otherStates, start: stateBefore(0), final, from, to, count, entry, pathOf };
}

/** In the whole input, so the last n-gram counts although nothing follows it. */
export function gramOccurrences(trace: Trace, gram: number, final: number): number {
  return (gram < trace.contextCount ? trace.usage(gram).total : 0) + (gram === final ? 1 : 0);
}

/** Where contexts vary in length, one entry can lead to several. This has the moves that the block makes. */
function treeGraph(trace: Trace): Graph {
  const { entries, contextCount, finalContext } = trace;
  // Where nothing says what a further symbol's context would be, the last step leads to a state of its own.
  const otherStates = finalContext < 0 && entries.length > 0 ? [[]] : [];
  const final = otherStates.length > 0 ? contextCount : finalContext;
  const states = contextCount + 1;
  const contextOf = contextsOfEntries(trace);
  const stateBefore = (step: number): number => (step < entries.length ? contextOf[entries[step]] : final);
  const keyOf = (step: number): number => entries[step] * states + stateBefore(step + 1);
  const numbers = new Map<number, number>();
  for (let step = 0; step < entries.length; step++) numbers.set(keyOf(step), (numbers.get(keyOf(step)) ?? 0) + 1);
  const all = transitions(numbers.size);
  Float64Array.from(numbers.keys())
    .sort()
    .forEach((key, transition) => {
      all.entry[transition] = Math.floor(key / states);
      all.from[transition] = contextOf[all.entry[transition]];
      all.to[transition] = key % states;
      all.count[transition] = numbers.get(key) ?? 0;
      numbers.set(key, transition);
    });
  return {
    trace,
    otherStates,
    start: stateBefore(0),
    final,
    ...all,
    pathOf: (step) => [numbers.get(keyOf(step)) ?? 0],
  };
}

export const graphOf = memo((trace: Trace): Graph => {
  return trace instanceof PaperTrace ? paperGraph(trace) : treeGraph(trace);
});

export function stateCount({ trace, otherStates }: Graph): number {
  return trace.contextCount + otherStates.length;
}

export function stateOf({ trace, otherStates }: Pick<Graph, 'trace' | 'otherStates'>, state: number): Context {
  return state < trace.contextCount ? trace.context(state) : { symbols: otherStates[state - trace.contextCount] };
}

export function stateName(graph: Graph, state: number): string {
  const { trace } = graph;
  if (state < trace.contextCount) return trace.contextName(state);
  return trace instanceof PaperTrace ? trace.symbolsName(stateOf(graph, state).symbols) : 'end';
}

/** Above order 1, the paper's automaton passes through such a state between any two contexts. */
export function isSymbolState({ trace, final }: Graph, state: number): boolean {
  return state >= trace.contextCount && state !== final;
}

export function codewordOf({ trace, entry }: Graph, transition: number): string {
  return entry[transition] === NO_ENTRY ? '' : codewordText(trace.tables, entry[transition]);
}
