// What the views point at together, and where in the text it occurs.
import { spellingsOf } from '../tables/contexts';
import { PaperTrace } from '../traces/paper-trace';
import type { Trace } from '../traces/trace';
import { graphOf, isSymbolState, NO_ENTRY, stateCount, stateName, stateOf } from './graph';
import { entering, leaving } from './neighbours';

/** A state, perhaps narrowed to one row of its table, one transition, or one step. */
export interface Focus {
  readonly block: number;
  readonly state: number;
  readonly entry?: number;
  readonly transition?: number;
  readonly step?: number;
  /** The very byte, in its block, since many can share a step. */
  readonly offset?: number;
  /** All the contexts of a group, of which `state` is one. */
  readonly group?: number;
}

/** The transitions to light, in the order that they are taken. */
export function litTransitions(trace: Trace, { state, entry, transition, step }: Focus): number[] {
  const graph = graphOf(trace);
  if (step !== undefined) return graph.pathOf(step);
  if (transition !== undefined) return [transition];
  return [...leaving(graph, state)].filter((one) => graph.entry[one] === entry).slice(0, 1);
}

export interface Occurrences {
  readonly description: string;
  readonly count: number;
  readonly includes: (step: number) => boolean;
  /** What to mark, from the symbol that such a step codes: this many symbols before it, and perhaps itself. */
  readonly symbolsBefore: number;
  readonly marksSymbol: boolean;
}

export function occurrencesOf(trace: Trace, focus: Focus): Occurrences {
  const { entries, tables, counts } = trace;
  const { state, transition, entry = transition === undefined ? NO_ENTRY : graphOf(trace).entry[transition] } = focus;
  const symbolsBefore = (): number => (trace.hasTextContexts ? trace.context(state).symbols.length : 0);
  if (entry !== NO_ENTRY) {
    const description = `${trace.symbolName(tables.symbol[entry])} after ${trace.contextName(state)}`;
    const marks = { description, symbolsBefore: symbolsBefore(), marksSymbol: true };
    if (transition === undefined)
      return { ...marks, count: counts[entry], includes: (step) => entries[step] === entry };
    const { count, pathOf } = graphOf(trace);
    const includes = (step: number): boolean => entries[step] === entry && pathOf(step)[0] === transition;
    return { ...marks, count: count[transition], includes };
  }
  if (transition === undefined && state < trace.contextCount) {
    return {
      description: `context ${trace.contextName(state)}`,
      count: trace.usage(state).total,
      includes: (step) => entries[step] >= tables.first[state] && entries[step] < tables.first[state + 1],
      symbolsBefore: symbolsBefore(),
      marksSymbol: symbolsBefore() === 0,
    };
  }

  if (!(trace instanceof PaperTrace)) {
    const includes = (step: number): boolean => step === entries.length - 1;
    return { description: 'the last symbol', count: 1, includes, symbolsBefore: 0, marksSymbol: true };
  }

  // What is left is the paper's, and codes nothing itself, so its occurrences are the steps that arrive at it.
  const graph = graphOf(trace);
  const target = transition === undefined ? state : graph.to[transition];
  const { symbols } = stateOf(graph, target);
  const { input, order } = trace.model;
  const includes = (step: number): boolean => {
    const start = order + step + 1 - symbols.length;
    for (let at = symbols.length - 1; at >= 0; at--) if (input[start + at] !== symbols[at]) return false;
    return true;
  };
  let count = 0;
  for (let step = 0; step < entries.length; step++) if (includes(step)) count++;
  const description = `${isSymbolState(graph, target) ? 'symbol' : 'arrival at'} ${stateName(graph, target)}`;
  return { description, count, includes, symbolsBefore: symbols.length - 1, marksSymbol: true };
}

/** The step, if any, that makes a byte one of these occurrences. */
export function matchingStep(trace: Trace, { includes }: Occurrences, offset: number): number | undefined {
  const { first, end } = trace.stepsOf(offset);
  for (let step = first; step < end; step++) if (includes(step)) return step;
  return undefined;
}

export interface FoundState {
  readonly state: number;
  readonly name: string;
  readonly visits: number;
}

const MAX_FOUND = 8;

/** The states whose names hold the search: an exact match first, then the most visited. */
export function findStates(trace: Trace, search: string): FoundState[] {
  const graph = graphOf(trace);
  const spellings = spellingsOf(search);
  const rank = ({ name, visits }: FoundState): number => (spellings.includes(name) ? 2 ** 31 : 0) + visits;
  let best: FoundState[] = [];
  for (let state = 0; state < stateCount(graph); state++) {
    const name = stateName(graph, state);
    if (!spellings.some((spelling) => name.includes(spelling))) continue;
    const visits =
      state < trace.contextCount
        ? trace.usage(state).total
        : entering(graph, state).reduce((sum, one) => sum + graph.count[one], 0);
    if (visits > 0 || state === graph.final) best.push({ state, name, visits });
    best = best.sort((a, b) => rank(b) - rank(a)).slice(0, MAX_FOUND);
  }
  return best;
}
