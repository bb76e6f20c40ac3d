// Questions about places in the text: the hover, the heat map, and marks.
import { type Table, tableOf } from '../tables/contexts';
import { bandOf, COST_BANDS } from '../tables/cost-bands';
import { type CodedByte, describeByte } from '../stepping/steps';
import type { Span, Trace } from '../traces/trace';
import { type Focus, matchingStep, occurrencesOf } from '../automaton/focus';
import type { Analysed } from './analysed';
import type { Position, Range } from './text-map';

export interface CodedCharacter {
  readonly range: Range;
  readonly text: string;
  readonly length: number;
  /** The first `MAX_HOVER_BYTES`. */
  readonly bytes: CodedByte[];
  /** Of the first of them that has a context. */
  readonly table?: Table;
}

/** Enough for any emoji. Only a pile of combining marks has more. */
const MAX_HOVER_BYTES = 40;
/** More than fits a screen, however long the lines. */
const MAX_CHARACTERS_PER_LINE = 10_000;
const MAX_CHARACTERS = 30_000;

export function focusOfStep(trace: Trace, block: number, step: number): Focus {
  const entry = trace.entries[step];
  return { block, state: trace.contextOf(entry), entry, step };
}

function* visibleCharacters(
  { map }: Analysed,
  ranges: Range[],
): Generator<Span & { line: number; start: number; end: number }> {
  let left = MAX_CHARACTERS;
  for (const { start, end } of ranges) {
    for (let line = start.line; line <= end.line; line++) {
      const from = line === start.line ? start.character : 0;
      const to = Math.min(from + MAX_CHARACTERS_PER_LINE, line === end.line ? end.character : Infinity);
      for (const character of map.characters({ start: { line, character: from }, end: { line, character: to } })) {
        if (left-- === 0) return;
        yield character;
      }
    }
  }
}

export const EDITOR_QUERIES = {
  /** Undefined where the text does not match the bytes. */
  character({ analysis, map }: Analysed, position: Position): CodedCharacter | undefined {
    const found = map.characterAt(position);
    if (!found) return undefined;
    const length = found.to - found.from;
    const bytes = Array.from({ length: Math.min(length, MAX_HOVER_BYTES) }, (_, index) =>
      describeByte(analysis, found.from + index),
    );
    const coded = bytes.find((byte) => byte.steps.length > 0);
    const table = coded && tableOf(analysis.trace(coded.block), coded.steps[0].context);
    return { range: found.range, text: found.text, length, bytes, table };
  },

  /** The step that codes the byte after a position. In part A, that is the start state. */
  focusAt({ analysis, map }: Analysed, position: Position): Focus | undefined {
    const offset = map.offsetAt(position);
    if (offset === undefined || analysis.bytes.length === 0) return undefined;
    const last = Math.min(offset, analysis.bytes.length - 1);
    const block = analysis.blockAt(last);
    const trace = analysis.trace(block);
    if (trace.entries.length === 0) return undefined;
    const local = last - analysis.starts[block];
    const { first, end } = trace.stepsOf(local);
    const focus = first < end ? focusOfStep(trace, block, first) : { block, state: trace.contextOf(trace.entries[0]) };
    return { ...focus, offset: local };
  },

  rangeOfStep({ analysis, map }: Analysed, block: number, step: number): Range | undefined {
    const from = analysis.starts[block] + analysis.trace(block).offsetOf(step);
    return map.rangeOf({ from, to: from + 1 });
  },

  /** For each cost band, its stretches of text as triples: line, start, end. */
  costBands(analysed: Analysed, ranges: Range[]): number[][] {
    const bands = COST_BANDS.map((): number[] => []);
    for (const { line, start, end, from, to } of visibleCharacters(analysed, ranges)) {
      const { bits, symbols } = analysed.analysis.costOf(from, to);
      const band = bands[bandOf(bits / Math.max(1, symbols))];
      if (band.at(-3) === line && band.at(-1) === start) band[band.length - 1] = end;
      else band.push(line, start, end);
    }
    return bands;
  },

  selectionCost({ analysis, map }: Analysed, ranges: Range[]): { bytes: number; bits: number } | undefined {
    const cost = { bytes: 0, bits: 0 };
    for (const { start, end } of ranges) {
      const [from, to] = [map.offsetAt(start), map.offsetAt(end)];
      if (from === undefined || to === undefined) return undefined;
      cost.bytes += to - from;
      cost.bits += analysis.costOf(from, to).bits;
    }
    return cost;
  },

  occurrences(
    analysed: Analysed,
    focus: Focus,
    ranges: Range[],
  ): { description: string; count: number; marks: Range[] } {
    const { analysis, map } = analysed;
    const trace = analysis.trace(focus.block);
    const start = analysis.starts[focus.block];
    const occurrences = occurrencesOf(trace, focus);
    const marks: Range[] = [];
    let done = start;
    for (const { to, from } of visibleCharacters(analysed, ranges)) {
      // A little further than each character, to take in the line end after it.
      const end = Math.min(to + 4, start + trace.bytes.length);
      for (done = Math.max(done, from); done < end; done++) {
        const symbol = trace.symbolsBefore(done - start);
        const isInside = trace.startOfSymbol(symbol) !== done - start;
        if (isInside || matchingStep(trace, occurrences, done - start) === undefined) continue;
        const range = map.rangeOf({
          from: start + trace.startOfSymbol(symbol - occurrences.symbolsBefore),
          to: done + (occurrences.marksSymbol ? 1 : 0),
        });
        if (range) marks.push(range);
      }
    }
    return { description: occurrences.description, count: occurrences.count, marks };
  },

  /** The nearest occurrence in another character, going round at the ends. */
  nextOccurrence(
    { analysis, map }: Analysed,
    focus: Focus,
    position: Position,
    direction: 1 | -1,
  ): { focus: Focus; range: Range } | undefined {
    const trace = analysis.trace(focus.block);
    const start = analysis.starts[focus.block];
    const { length } = trace.bytes;
    const occurrences = occurrencesOf(trace, focus);
    const here = map.characterAt(position) ?? { from: 0, to: 0 };
    const first = Math.max(-1, Math.min(length, (direction > 0 ? here.to : here.from - 1) - start));
    for (let moved = 0; moved < length; moved++) {
      const offset = (first + direction * moved + 2 * length) % length;
      const step = matchingStep(trace, occurrences, offset);
      if (step === undefined) continue;
      const range = map.rangeOf({ from: start + offset, to: start + offset + 1 });
      if (range) return { focus: { ...focusOfStep(trace, focus.block, step), offset }, range };
    }
    return undefined;
  },
};
