// Transitions as they are drawn: all those between the same two states are one arrow.
import { codewordName } from '../words/names';
import type { Graph } from './graph';
import { type Label, labelOf } from './sink';

export interface Arrow {
  readonly from: number;
  readonly to: number;
  /** Of all its transitions together. */
  readonly count: number;
  readonly transitions: number[];
}

const NAMED_SYMBOLS = 2;
const THINNEST = 0.8;
const THICKEST = 4;

/** Arrows, and the transitions within each, keep the order given. */
export function arrowsOf(graph: Graph, transitions: Iterable<number>): Arrow[] {
  const arrows = new Map<string, { from: number; to: number; count: number; transitions: number[] }>();
  for (const transition of transitions) {
    const [from, to] = [graph.from[transition], graph.to[transition]];
    const arrow = arrows.get(`${from} ${to}`) ?? { from, to, count: 0, transitions: [] };
    arrows.set(`${from} ${to}`, arrow);
    arrow.count += graph.count[transition];
    arrow.transitions.push(transition);
  }
  return [...arrows.values()];
}

/** Widths in points, growing evenly with the count up to that of the heaviest of these arrows. */
export function widthsAmong(arrows: Arrow[]): (arrow: Arrow) => number {
  const heaviest = arrows.reduce((most, { count }) => Math.max(most, count), 1);
  return ({ count }) => Number((THINNEST + ((THICKEST - THINNEST) * count) / heaviest).toFixed(2));
}

export function labelText({ count, codeword }: Label): string {
  return `(${count}, ${codewordName(codeword)})`;
}

function symbolNameOf({ trace, entry }: Graph, transition: number): string {
  return trace.symbolName(trace.tables.symbol[entry[transition]]);
}

/** In the paper's automaton the symbol is the target's name. Elsewhere the label has to give it. */
export function transitionLabel(graph: Graph, transition: number): string {
  const label = labelText(labelOf(graph, transition));
  return graph.trace.method === 'paper' ? label : `${symbolNameOf(graph, transition)} ${label}`;
}

/** For several transitions, their first symbols and their count: "e t +15 (920)". */
export function arrowLabel(graph: Graph, { transitions, count }: Arrow): string {
  if (transitions.length === 1) return transitionLabel(graph, transitions[0]);
  const names = transitions.slice(0, NAMED_SYMBOLS).map((transition) => symbolNameOf(graph, transition));
  const rest = transitions.length - names.length;
  return `${names.join(', ')}${rest > 0 ? ` +${rest}` : ''} (${count})`;
}
