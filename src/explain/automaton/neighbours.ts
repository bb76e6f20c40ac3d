import { memo } from '../traces/memo';
import { heaviestFirst } from '../tables/ranking';
import { type Graph, stateCount } from './graph';

/** Groups the transitions by one of their ends. The function returned lists a state's, heaviest first. */
function indexBy(graph: Graph, ends: Int32Array): (state: number) => Int32Array {
  const starts = new Int32Array(stateCount(graph) + 1);
  for (const state of ends) starts[state + 1]++;
  for (let state = 1; state < starts.length; state++) starts[state] += starts[state - 1];
  const next = starts.slice();
  const grouped = new Int32Array(ends.length);
  ends.forEach((state, transition) => (grouped[next[state]++] = transition));
  return (state) => heaviestFirst(grouped.subarray(starts[state], starts[state + 1]), (one) => graph.count[one]);
}

const byOrigin = memo((graph: Graph) => indexBy(graph, graph.from));
const byTarget = memo((graph: Graph) => indexBy(graph, graph.to));

export function leaving(graph: Graph, state: number): Int32Array {
  return byOrigin(graph)(state);
}

export function entering(graph: Graph, state: number): Int32Array {
  return byTarget(graph)(state);
}
