// One moment of the encoder or the decoder, for stepping through a block.
import { codewordText } from '../../codec/coding/tables';
import { PART_NAMES } from '../../codec/paper/parts';
import { type FieldPage, fieldPageForStep } from './part-fields';
import { PaperTrace } from '../traces/paper-trace';
import { describeStep, type Step } from './steps';
import type { Trace } from '../traces/trace';

/** The encoder moves a symbol at a time, and the decoder a bit at a time. */
export type Direction = 'encode' | 'decode';

export interface Frame {
  /** The symbols written or the bits read so far, and all that there are. */
  readonly position: number;
  readonly last: number;
  /** Absent at position 0. */
  readonly step?: Step;
  /** How much of the step's codeword, and then of its plain bits, is done. The encoder writes them whole. */
  readonly bitsDone: number;
  /** The steps around this one. */
  readonly before: { symbol: string; codeword: string; plain: string }[];
  readonly after: { symbol: string; codeword: string; plain: string }[];
  /** Only for `paper`: the first n symbols, and the fields that this step relies on. */
  readonly opening?: string;
  readonly parts?: FieldPage[];
}

const STEPS_BEFORE = 40;
const STEPS_AFTER = 24;

function stepsBetween(trace: Trace, from: number, to: number): Frame['before'] {
  const first = Math.max(0, from);
  return Array.from(trace.entries.subarray(first, Math.max(0, to)), (entry, index) => ({
    symbol: trace.symbolName(trace.tables.symbol[entry]),
    codeword: codewordText(trace.tables, entry),
    plain: trace.plain?.of(first + index) ?? '',
  }));
}

/** The position at which a step is complete. */
export function positionAfter(trace: Trace, direction: Direction, step: number): number {
  return direction === 'encode' ? step + 1 : trace.bitOffset(step + 1);
}

export function frameAt(trace: Trace, direction: Direction, wanted: number): Frame {
  const last = positionAfter(trace, direction, trace.entries.length - 1);
  const position = Math.max(0, Math.min(last, wanted));
  const index = direction === 'encode' || position === 0 ? position - 1 : trace.stepAtBit(position - 1);
  const step = index < 0 ? undefined : describeStep(trace, index);
  return {
    position,
    last,
    step,
    bitsDone: !step ? 0 : direction === 'encode' ? step.codeword.length + step.plain.length : position - step.bitOffset,
    before: stepsBetween(trace, index - STEPS_BEFORE, index),
    after: stepsBetween(trace, index + 1, index + 1 + STEPS_AFTER),
    ...(trace instanceof PaperTrace && {
      opening: trace.symbolsName(trace.model.input.subarray(0, trace.order)),
      parts: PART_NAMES.map((part) => fieldPageForStep(trace, part, step?.step)),
    }),
  };
}
