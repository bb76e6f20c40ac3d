// What happens to one byte, and at one step.
import { bitString, indexWidth } from '../../codec/coding/bits';
import { codewordText } from '../../codec/coding/tables';
import type { BlockMethod } from '../../codec/options';
import type { Analysis } from '../traces/analysis';
import { PaperTrace } from '../traces/paper-trace';
import type { Trace } from '../traces/trace';

export interface Step {
  readonly step: number;
  readonly entry: number;
  readonly context: number;
  readonly contextName: string;
  readonly symbol: number;
  readonly symbolName: string;
  readonly codeword: string;
  /** The bits that follow the codeword as they are. */
  readonly plain: string;
  /** Of this symbol in this context, and of all symbols in it. */
  readonly count: number;
  readonly total: number;
  /** In part E, or the block's payload. */
  readonly bitOffset: number;
}

export function describeStep(trace: Trace, step: number): Step {
  const entry = trace.entries[step];
  const context = trace.contextOf(entry);
  const symbol = trace.tables.symbol[entry];
  return {
    step,
    entry,
    context,
    contextName: trace.contextName(context),
    symbol,
    symbolName: trace.symbolName(symbol),
    codeword: codewordText(trace.tables, entry),
    plain: trace.plain?.of(step) ?? '',
    count: trace.counts[entry],
    total: trace.usage(context).total,
    bitOffset: trace.bitOffset(step),
  };
}

export interface CodedByte {
  readonly offset: number;
  readonly byte: number;
  readonly block: number;
  readonly method: BlockMethod;
  /** One, except for a run's digits, and none in part A or a stored block. */
  readonly steps: Step[];
  readonly sharedBy: number;
  readonly inPartA?: InPartA;
}

export interface InPartA {
  /** In the alphabet. */
  readonly index: number;
  readonly bits: string;
}

/** @param place of a symbol in the string */
export function inPartA({ model }: PaperTrace, place: number): InPartA {
  const index = model.alphabet.indexOf(model.input[place]);
  return { index, bits: bitString(index, indexWidth(model.alphabet.length)) };
}

export function describeByte(analysis: Analysis, offset: number): CodedByte {
  const block = analysis.blockAt(offset);
  const trace = analysis.trace(block);
  const local = offset - analysis.starts[block];
  const { first, end, sharedBy } = trace.stepsOf(local);
  return {
    offset,
    byte: trace.bytes[local],
    block,
    method: trace.method,
    steps: Array.from({ length: end - first }, (_, index) => describeStep(trace, first + index)),
    sharedBy,
    inPartA: trace instanceof PaperTrace && first === end ? inPartA(trace, local) : undefined,
  };
}
