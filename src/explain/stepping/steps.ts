// What happens to one byte, and at one step.
import { bitString, indexWidth } from '../../codec/coding/bits';
import { codewordText } from '../../codec/coding/tables';
import type { BlockMethod } from '../../codec/options';
import type { Analysis } from '../traces/analysis';
import { PaperTrace } from '../traces/paper-trace';
import type { Span, Trace } from '../traces/trace';
import { byteName } from '../words/names';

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

/** One symbol of the text: a byte, or a character where those are the symbols. */
export interface CodedSymbol {
  readonly offset: number;
  /** The byte, or the code point. */
  readonly value: number;
  readonly name: string;
  readonly block: number;
  readonly method: BlockMethod;
  /** None in part A or a stored block. */
  readonly steps: Step[];
  readonly inPartA?: InPartA;
  /** From the trace's `Account`. The span counts from the start of all blocks. */
  readonly sentence?: string;
  readonly span?: Span;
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

/** The symbol that a byte belongs to, and where the next one starts. */
export function describeSymbol(analysis: Analysis, offset: number): CodedSymbol & { end: number } {
  const block = analysis.blockAt(offset);
  const trace = analysis.trace(block);
  const start = analysis.starts[block];
  const place = trace.symbolsBefore(offset - start + 1) - 1;
  const local = trace.startOfSymbol(place);
  const paper = trace instanceof PaperTrace ? trace : undefined;
  const symbol = paper?.model.input[place] ?? trace.bytes[local];
  const { first, end } = trace.stepsOf(local);
  const account = trace.account?.(local);
  const steps = account?.steps ?? Array.from({ length: end - first }, (_, index) => first + index);
  return {
    offset: start + local,
    end: start + trace.startOfSymbol(place + 1),
    value: paper?.valueOfSymbol(symbol) ?? symbol,
    name: paper?.symbolName(symbol) ?? byteName(symbol),
    block,
    method: trace.method,
    steps: steps.map((step) => describeStep(trace, step)),
    inPartA: paper && steps.length === 0 ? inPartA(paper, place) : undefined,
    sentence: account?.sentence,
    span: account?.span && { from: start + account.span.from, to: start + account.span.to },
  };
}
