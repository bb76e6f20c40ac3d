// Graphviz source in the style of the paper's figures. States have the id `s<n>` and transitions `t<n>`.
// Transitions between the same two states share one arrow, `t<n>_<m>`, with a line of its label for each.
import { codewordName, SINK } from '../words/names';
import { formatCount, plural } from '../words/numbers';
import { type Graph, isSymbolState, stateName } from './graph';
import { leaving } from './neighbours';
import { allLabels, type Label, labelOf, labelsToSink } from './sink';

export interface DotOptions {
  /** Default: all of them. */
  readonly transitions?: number[];
  readonly sink?: boolean;
  /** Spell out every label of the sink, however many there are. */
  readonly everyLabel?: boolean;
  /** A state to draw in the middle, with what leads in on its left and what leads out on its right. */
  readonly centre?: number;
  /** Say in the picture how much was left out. */
  readonly caption?: boolean;
}

const MAX_SINK_LABELS = 8;
const LABELS_PER_LINE = 3;

/** Graphviz gives a meaning to backslashes and to entities such as `&lt;`, even between quotes. */
function quoted(...lines: string[]): string {
  return `"${lines.map((line) => line.replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;
}

function labelText({ count, codeword }: Label): string {
  return `(${count}, ${codewordName(codeword)})`;
}

/** In the paper's automaton the symbol is the target's name. Elsewhere the label has to give it. */
export function transitionLabel(graph: Graph, transition: number): string {
  const { trace, entry } = graph;
  const label = labelText(labelOf(graph, transition));
  return trace.method === 'paper' ? label : `${trace.symbolName(trace.tables.symbol[entry[transition]])} ${label}`;
}

function sinkLabel(labels: Label[], everyLabel: boolean): string {
  if (labels.length > MAX_SINK_LABELS && !everyLabel) return quoted(plural(labels.length, 'label'));
  const lines: string[] = [];
  for (let at = 0; at < labels.length; at += LABELS_PER_LINE) {
    lines.push(
      labels
        .slice(at, at + LABELS_PER_LINE)
        .map(labelText)
        .join(', '),
    );
  }
  return quoted(...lines);
}

function stateLine(graph: Graph, state: number, id: string): string {
  const name = stateName(graph, state);
  const attributes = [`id=${id}`, `label=${quoted(name)}`];
  if (name.length > 3) attributes.push('shape=ellipse');
  if (state === graph.final) attributes.push('peripheries=2');
  if (isSymbolState(graph, state)) attributes.push('class=symbol', 'style=filled', 'fillcolor="#eeeeee"');
  return `  ${id} [${attributes.join(', ')}];\n`;
}

function* sinkLines(graph: Graph, states: Iterable<number>, everyLabel: boolean): Generator<string> {
  const arrow = (from: string, labels: Label[]): string =>
    labels.length === 0
      ? ''
      : `  ${from} -> sink [label=${sinkLabel(labels, everyLabel)}, class=sink, style=dashed, color="#666666", fontcolor="#666666"];\n`;
  yield `  sink [id=sink, label="${SINK}", class=sink];\n`;
  for (const state of states) yield arrow(`s${state}`, labelsToSink(graph, leaving(graph, state)));
  yield arrow('sink', allLabels(graph));
}

export function leftOutNote(graph: Graph, shown: number): string {
  const all = graph.from.length;
  return `The heaviest ${formatCount(shown)} of ${plural(all, 'transition')}; ${formatCount(all - shown)} left out`;
}

export function* dotLines(graph: Graph, options: DotOptions = {}): Generator<string> {
  const { transitions = [...graph.from.keys()], sink = false, everyLabel = false, centre, caption = false } = options;
  const isWhole = transitions.length === graph.from.length;
  yield 'digraph automaton {\n';
  yield '  graph [rankdir=LR, bgcolor=white, pad=0.15, nodesep=0.2, ranksep=0.3, fontname=Helvetica, fontsize=11];\n';
  yield '  node [shape=circle, width=0.45, height=0.45, margin=0.03, fontname=Helvetica, fontsize=14];\n';
  yield '  edge [arrowsize=0.7, fontname=Helvetica, fontsize=11];\n';
  if (centre !== undefined) yield '  nodesep=0.15;\n';
  if (caption && !isWhole) {
    const around = `${plural(transitions.length, 'transition')} of ${formatCount(graph.from.length)}, around one state`;
    yield `  label=${quoted(centre === undefined ? leftOutNote(graph, transitions.length) : around)};\n`;
  }

  // Around a centre, a state that leads both in and out is drawn on each side, so that no arrow turns back.
  const drawn = new Map<string, number>();
  const draw = (state: number, id = `s${state}`): string => (drawn.set(id, state), id);
  if (centre !== undefined) draw(centre);
  if (isWhole && graph.start >= 0) draw(graph.start);
  const arrows = new Map<string, number[]>();
  for (const transition of transitions) {
    const [from, to] = [graph.from[transition], graph.to[transition]];
    const ends = `${draw(from, to === centre && from !== centre ? `s${from}in` : undefined)} -> ${draw(to)}`;
    arrows.set(ends, [...(arrows.get(ends) ?? []), transition]);
  }
  for (const [id, state] of drawn) yield stateLine(graph, state, id);
  const start = [`s${graph.start}in`, `s${graph.start}`].find((id) => drawn.has(id));
  if (start) yield `  start [shape=none, label="", width=0, height=0];\n  start -> ${start} [id=start_arrow];\n`;
  // In a fan of arrows, blank lines keep a label from seeming to belong to the arrow above. Empty ones crash Graphviz.
  const headroom = centre === undefined ? [] : [' ', ' '];
  for (const [ends, shared] of arrows) {
    const label = quoted(...headroom, ...shared.map((transition) => ` ${transitionLabel(graph, transition)} `));
    yield `  ${ends} [id=t${shared.join('_')}, label=${label}];\n`;
  }
  if (sink) yield* sinkLines(graph, centre === undefined ? drawn.values() : [centre], everyLabel);
  yield '}\n';
}
