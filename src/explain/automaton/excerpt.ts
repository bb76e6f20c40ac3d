// Chooses what to draw. Layout time grows steeply with the transitions, and so does the clutter.
import { memo } from '../traces/memo';
import { heaviestFirst, indicesWhere } from '../tables/ranking';
import { type Graph, NO_ENTRY } from './graph';
import { entering, leaving } from './neighbours';

/** An automaton with no more transitions than this is drawn whole. */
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

export interface Page {
  readonly page: number;
  readonly size: number;
  readonly total: number;
}

export interface Neighbourhood {
  readonly transitions: number[];
  readonly entering: Page;
  readonly leaving: Page;
}

export interface Centre {
  readonly state: number;
  readonly enteringPage?: number;
  readonly leavingPage?: number;
  /** To be drawn in any case. Pages that are not given turn to these. */
  readonly including?: number[];
}

/** One page of what leads into a state, and one of what leads out. */
export function neighbourhood(graph: Graph, centre: Centre, size: number): Neighbourhood {
  const { state, including = [] } = centre;
  const chosen = new Set(including);
  const turnTo = (transitions: Int32Array, wanted: number | undefined): Page => {
    const included = transitions.findIndex((transition) => transition === including[0]);
    const lastPage = Math.ceil(transitions.length / size) - 1;
    const page = Math.max(0, Math.min(lastPage, wanted ?? Math.floor(included / size)));
    for (const transition of transitions.subarray(page * size, (page + 1) * size)) chosen.add(transition);
    return { page, size, total: transitions.length };
  };
  const into = turnTo(entering(graph, state), centre.enteringPage);
  const outOf = turnTo(leaving(graph, state), centre.leavingPage);
  const transitions = [...chosen].sort((a, b) => graph.count[b] - graph.count[a] || a - b);
  return { transitions, entering: into, leaving: outOf };
}
