// A window on the sorted rows of a block. Each row is a byte and the text that follows it, which it is sorted by.
import type { SortedBlock } from '../../codec/sorted/read-back';
import type { Focus } from '../automaton/focus';
import { describeStep } from '../stepping/steps';
import { memo } from '../traces/memo';
import type { RunTrace } from '../traces/run-trace';
import { byteName, bytesName } from '../words/names';
import { gapWords, joinWords, sharedBits } from '../words/runs';
import { partOf, textFrom } from './spelling';

export interface SortRow {
  readonly row: number;
  readonly byte: string;
  readonly partOf?: string;
  /** What follows it: first as much as it shares with a neighbour in its run, which is why the two met. */
  readonly follows: [shared: string, rest: string];
  /** The text's last byte, which is sorted as if the text began again. */
  readonly wraps: boolean;
}

export interface SortRun {
  readonly byte: string;
  readonly length: number;
  readonly codeword: string;
  readonly plain: string;
  /** What those bits say of the byte. */
  readonly meaning: string;
  readonly cost: string;
}

export interface SortWindow {
  /** Of the text that was sorted, and how many runs it has before and after. */
  readonly length: number;
  readonly runsBefore: number;
  readonly runsAfter: number;
  /** A short text, and its column. */
  readonly whole?: [string, string];
  readonly stride: number;
  readonly hasRepeats: boolean;
  readonly first: number;
  /** The runs in sight. The first and the last can have more rows than are. */
  readonly runs: (SortRun & { rows: SortRow[] })[];
  /** Absent while no step is selected. */
  readonly selected?: SortRun & { row: number; isRepeat: boolean };
}

export interface WindowRequest {
  readonly count: number;
  /** Where the window is now. */
  readonly first?: number;
  /** Whether it has to move, if the selected row is out of sight. */
  readonly follows: boolean;
}

const FOLLOWING_PIECES = 60;
const MAX_WHOLE_BYTES = 16;

const runsInText = memo(({ text }: SortedBlock) => {
  let runs = 0;
  for (let place = 0; place < text.length; place++) if (text[place] !== text[place - 1]) runs++;
  return runs;
});

/** The focus's own byte, or else the first of its run. */
function rowOf(trace: RunTrace, { step, offset }: Focus): number | undefined {
  if (step === undefined) return undefined;
  const rows = offset === undefined ? [] : trace.tokenOf(offset).places.map((place) => trace.block.rowOfPlace[place]);
  return rows.find((row) => trace.stepOfRow[row] === step) ?? trace.firstRowOfStep[step];
}

function describeRun(trace: RunTrace, step: number): SortRun {
  const { byte, length, rank } = trace.block.runs;
  const { codeword, plain } = describeStep(trace, step);
  const cost = sharedBits(codeword.length + plain.length, length[step]);
  const meaning = `${joinWords(length[step])}, and ${gapWords(rank[step])}`;
  return { byte: byteName(byte[step]), length: length[step], codeword, plain, meaning, cost };
}

function describeRow(trace: RunTrace, row: number): SortRow {
  const { text, column } = trace.block;
  const after = (one: number): number => (trace.placeOfRow(one) + 1) % text.length;
  const [follows] = [row - 1, row + 1]
    .filter((other) => column[other] === column[row])
    .map((other) => textFrom(trace, after(row), after(other), FOLLOWING_PIECES))
    .concat([textFrom(trace, after(row), text.length, FOLLOWING_PIECES)])
    .sort((a, b) => b[0].length - a[0].length);
  return {
    row,
    byte: byteName(column[row]),
    partOf: partOf(trace, trace.placeOfRow(row)),
    follows,
    wraps: after(row) === 0,
  };
}

function describeSelected(trace: RunTrace, row: number): SortWindow['selected'] {
  const isRepeat = trace.tokenAt(trace.placeOfRow(row)).size > 1;
  return { ...describeRun(trace, trace.stepOfRow[row]), row, isRepeat };
}

export function sortWindow(trace: RunTrace, focus: Focus, request: WindowRequest): SortWindow {
  const { text, column, stride, repeats } = trace.block;
  const count = Math.min(request.count, text.length);
  const row = rowOf(trace, focus);
  let first = request.first ?? 0;
  if (row !== undefined && (request.follows || request.first === undefined)) {
    // One row past the edge scrolls by one, as an arrow key should. Anything further is brought to the middle.
    if (row < first - 1 || row > first + count) first = row - (count >> 1);
    else first = Math.max(row - count + 1, Math.min(row, first));
  }
  first = Math.max(0, Math.min(text.length - count, first));
  const runs: SortWindow['runs'] = [];
  for (let at = first; at < first + count; at++) {
    if (at === first || column[at] !== column[at - 1])
      runs.push({ ...describeRun(trace, trace.stepOfRow[at]), rows: [] });
    runs[runs.length - 1].rows.push(describeRow(trace, at));
  }
  const isShortAscii = text.length <= MAX_WHOLE_BYTES && text.every((byte) => byte < 0x80);
  return {
    length: text.length,
    runsBefore: runsInText(trace.block),
    runsAfter: trace.entries.length,
    whole: isShortAscii ? [bytesName(text), bytesName(column)] : undefined,
    stride,
    hasRepeats: repeats !== undefined,
    first,
    runs,
    selected: row === undefined ? undefined : describeSelected(trace, row),
  };
}
