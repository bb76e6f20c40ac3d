// The paper's state ★. A state goes there on every label that it has no other transition for.
import { memo } from '../traces/memo';
import { PaperTrace } from '../traces/paper-trace';
import { codewordOf, gramOccurrences, type Graph } from './graph';

export interface Label {
  count: number;
  codeword: string;
}

function keyOf({ count, codeword }: Label): string {
  return `${count} ${codeword}`;
}

export function labelOf(graph: Graph, transition: number): Label {
  return { count: graph.count[transition], codeword: codewordOf(graph, transition) };
}

/** T(w, n), by count and then by codeword. */
export const allLabels = memo((graph: Graph): Label[] => {
  const { trace, start, final } = graph;
  const labels = new Map<string, Label>();
  const add = (label: Label): unknown => labels.set(keyOf(label), label);
  for (let transition = 0; transition < graph.from.length; transition++) add(labelOf(graph, transition));
  // The first n-gram has its label even if no transition leads to it.
  if (trace instanceof PaperTrace && trace.order > 1 && trace.model.input.length >= trace.order) {
    add({ count: gramOccurrences(trace, start, final), codeword: '' });
  }
  return [...labels.values()].sort((a, b) => a.count - b.count || (a.codeword < b.codeword ? -1 : 1));
});

/** @param leaving all the transitions that leave one state */
export function labelsToSink(graph: Graph, leaving: Iterable<number>): Label[] {
  const taken = new Set(Array.from(leaving, (transition) => keyOf(labelOf(graph, transition))));
  return allLabels(graph).filter((label) => !taken.has(keyOf(label)));
}
