// Sizes and tables as plain data.
import { type Analysis, analyse } from '../traces/analysis';
import { tableOf, usedContexts } from '../tables/contexts';
import { PaperTrace } from '../traces/paper-trace';
import { type BlockMethod, checkBytes, type Method, resolveCode } from '../../codec/options';
import { huffmanBits, lz78Bits } from './baselines';
import { bitstringsOf } from '../../codec/paper/bitstrings';
import { alphabetOf } from '../../codec/paper/symbols';
import { checkWritable, type Parts } from '../../codec/paper/parts';
import { collect, type Lazy } from './lazy';

export interface ExplainOptions {
  /** Default: `paper`. */
  method?: Method;
  /** As for `compress`. */
  order?: number;
  /** Whether to give the bits themselves, as strings of 0s and 1s. */
  bitstrings?: boolean;
}

export interface ExplainedContext {
  block: number;
  /** Earliest first. Bytes, except in a `sorted` block: there 0 and 1 are run digits, and r + 1 is rank r. */
  context: number[];
  /** Only in a `sorted` block. */
  level?: number;
  successors: { symbol: number; count: number; codeword: string }[];
}

export interface Explanation {
  method: Method;
  order: number;
  length: number;
  alphabet: number[];
  /** Without the container. `payload` is the codewords and `tables` the rest. A to E are there for `paper`. */
  bits: Partial<Parts<number>> & { tables: number; payload: number; total: number };
  huffmanBits: number;
  lz78Bits: number;
  blocks: { method: BlockMethod; length: number; tableBits: number; payloadBits: number }[];
  contexts: ExplainedContext[];
  /** A to E for `paper`; otherwise `payload`, with that of every block in turn. */
  bitstrings?: Partial<Parts<string>> & { payload?: string };
}

function* contextsOf({ traces }: Analysis): Generator<ExplainedContext> {
  for (const [block, trace] of traces.entries()) {
    for (const context of usedContexts(trace)) {
      const { symbols, level } = trace.context(context);
      const { rows } = tableOf(trace, context, 'alphabet');
      const successors = rows.map(({ symbol, count, codeword }) => ({ symbol, count, codeword }));
      yield { block, context: Array.from(symbols), ...(level !== undefined && { level }), successors };
    }
  }
}

export function lazyExplanation(
  analysis: Analysis,
  withBits: boolean,
): Lazy<Explanation> & Omit<Explanation, 'contexts'> {
  const { bytes, code, traces } = analysis;
  const paper = traces.find((trace) => trace instanceof PaperTrace);
  const tables = traces.reduce((sum, trace) => sum + trace.tableBits, 0);
  const payload = traces.reduce((sum, trace) => sum + trace.payloadBits, 0);
  const bitstrings = (): Explanation['bitstrings'] =>
    paper ? bitstringsOf(checkWritable(paper.model)) : { payload: traces.map((trace) => trace.payloadText()).join('') };
  return {
    ...code,
    length: bytes.length,
    alphabet: alphabetOf(bytes),
    bits: { total: tables + payload, ...paper?.sizes, tables, payload },
    huffmanBits: huffmanBits(bytes),
    lz78Bits: lz78Bits(bytes),
    blocks: traces
      .filter((trace) => trace.bytes.length > 0)
      .map(({ method, bytes: { length }, tableBits, payloadBits }) => ({ method, length, tableBits, payloadBits })),
    contexts: contextsOf(analysis),
    ...(withBits && { bitstrings: bitstrings() }),
  };
}

/** The sizes and tables of up to 16 MiB of input, at any order. */
export function explain(
  input: Uint8Array,
  { method = 'paper', order, bitstrings = false }: ExplainOptions = {},
): Explanation {
  return collect<Explanation>(lazyExplanation(analyse(checkBytes(input), resolveCode({ method, order })), bitstrings));
}
