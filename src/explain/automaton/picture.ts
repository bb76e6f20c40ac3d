import { plural } from '../words/numbers';
import { dotLines, leftOutNote, transitionLabel } from './dot';
import { type Centre, heaviest, neighbourhood, type Page, WHOLE_TRANSITIONS } from './excerpt';
import { type Graph, stateCount, stateName } from './graph';

export interface PictureRequest {
  /** Without one, the overview. An automaton that is drawn whole has no use for it. */
  readonly centre?: Centre;
  readonly sink: boolean;
  /** For a narrow view. */
  readonly compact?: boolean;
  readonly caption?: boolean;
}

export interface Picture {
  readonly dot: string;
  readonly isWhole: boolean;
  readonly note: string;
  /** What is drawn, in words. */
  readonly states: [state: number, name: string][];
  readonly transitions: [transition: number, description: string][];
  readonly centre?: { state: number; entering: Page; leaving: Page };
}

const TRANSITIONS = { roomy: { overview: 24, page: 7 }, compact: { overview: 10, page: 4 } };

export function pictureOf(graph: Graph, request: PictureRequest): Picture {
  const isWhole = graph.from.length <= WHOLE_TRANSITIONS;
  const { overview, page } = TRANSITIONS[request.compact ? 'compact' : 'roomy'];
  const wanted = isWhole ? undefined : request.centre;
  const centre = wanted && {
    state: wanted.state,
    ...neighbourhood(graph, wanted, page),
  };
  const transitions = centre?.transitions ?? heaviest(graph, isWhole ? WHOLE_TRANSITIONS : overview);
  const states = new Set(transitions.flatMap((transition) => [graph.from[transition], graph.to[transition]]));
  if (centre) states.add(centre.state);
  if (isWhole && graph.start >= 0) states.add(graph.start);
  const sink = request.sink && graph.trace.method === 'paper';
  const describe = (transition: number): string =>
    `${stateName(graph, graph.from[transition])} to ${stateName(graph, graph.to[transition])}, ${transitionLabel(graph, transition)}`;
  return {
    dot: [...dotLines(graph, { transitions, sink, centre: centre?.state, caption: request.caption })].join(''),
    isWhole,
    note:
      isWhole || centre
        ? `${plural(stateCount(graph), 'state')}, ${plural(graph.from.length, 'transition')}`
        : leftOutNote(graph, transitions.length),
    states: [...states].map((state) => [state, stateName(graph, state)]),
    transitions: transitions.map((transition) => [transition, describe(transition)]),
    centre,
  };
}
