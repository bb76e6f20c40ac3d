// Chooses what to draw. Layout time grows steeply with the transitions, and so does the clutter.
import { memo } from '../traces/memo';
import { heaviestFirst, indicesWhere } from '../tables/ranking';
import { type Graph, NO_ENTRY } from './graph';
import { entering } from './neighbours';

/** An automaton with no more transitions than this is drawn whole, where there is room. */
export const WHOLE_TRANSITIONS = 48;

const ranked = memo((graph: Graph) => {
  const coding = indicesWhere(graph.entry.length, (transition) => graph.entry[transition] !== NO_ENTRY);
  return heaviestFirst(coding, (transition) => graph.count[transition]);
});

/** At most `limit` transitions: the heaviest that code a symbol, and the empty ones that lead to those. */
export function heaviest(graph: Graph, limit: number): number[] {
  if (graph.from.length <= limit) return [...graph.from.keys()];
  const hasEmpty = ranked(graph).length < graph.from.length;
  const chosen = new Set<number>();
  for (const transition of ranked(graph)) {
    if (chosen.size === limit) break;
    chosen.add(transition);
    const approach = hasEmpty ? entering(graph, graph.from[transition]).at(0) : undefined;
    if (approach !== undefined && chosen.size < limit) chosen.add(approach);
  }
  return [...chosen];
}
