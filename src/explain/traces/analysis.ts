import { lastAtMost } from '../../codec/coding/search';
import { decodeBlock, encodeBlock } from '../../codec/container/block';
import { MAX_ANALYSIS_BYTES } from '../../codec/container/format';
import { cutBlocks, readBlocks } from '../../codec/container/whole';
import { EahError } from '../../codec/errors';
import type { Code } from '../../codec/options';
import { formatBytes } from '../words/numbers';
import { traceBlock } from './kinds';
import { PaperTrace } from './paper-trace';
import type { Trace } from './trace';
import { StoredTrace } from './tree-traces';

/** Some bytes, and how each of their blocks is coded. There is always a block, if only an empty one. */
export class Analysis {
  /** Where each block starts in `bytes`. */
  readonly starts: number[];

  constructor(
    readonly bytes: Uint8Array,
    readonly code: Code,
    readonly traces: Trace[],
  ) {
    this.starts = traces.map((trace) => trace.bytes.byteOffset - bytes.byteOffset);
  }

  blockAt(offset: number): number {
    return lastAtMost(this.starts, offset);
  }

  /** The bits spent on some bytes, and the symbols of the text that they are. */
  costOf(from: number, to: number): { bits: number; symbols: number } {
    const cost = { bits: 0, symbols: 0 };
    for (let block = this.blockAt(from); block < this.traces.length && this.starts[block] < to; block++) {
      const trace = this.traces[block];
      const start = Math.max(0, from - this.starts[block]);
      const end = Math.min(trace.bytes.length, to - this.starts[block]);
      cost.bits += trace.costBetween(start, end);
      cost.symbols += trace.symbolsBefore(end) - trace.symbolsBefore(start);
    }
    return cost;
  }
}

export function checkAnalysable(length: number): void {
  if (length <= MAX_ANALYSIS_BYTES) return;
  throw new EahError(
    'TOO_LARGE',
    `only inputs up to ${formatBytes(MAX_ANALYSIS_BYTES)} are analysed; larger ones can still be compressed`,
  );
}

/** How `compress` codes these bytes. */
export function analyse(bytes: Uint8Array, code: Code): Analysis {
  checkAnalysable(bytes.length);
  // The paper's code is not written first, since at a high order it is too large to write.
  if (code.method === 'paper') return new Analysis(bytes, code, [new PaperTrace(bytes, code.order)]);
  const traces = cutBlocks(bytes, code).map((block) => traceBlock(encodeBlock(block, code), block));
  return new Analysis(bytes, code, traces.length > 0 ? traces : [new StoredTrace(bytes)]);
}

/** How an .eah file codes its content. */
export function analyseFile(file: Uint8Array): Analysis {
  const { code, blocks } = readBlocks(file);
  const length = blocks.reduce((sum, block) => sum + block.length, 0);
  checkAnalysable(length);
  const bytes = new Uint8Array(length);
  if (length === 0) return analyse(bytes, code);
  let at = 0;
  const traces = blocks.map((block) => traceBlock(block, decodeBlock(block, bytes.subarray(at, (at += block.length)))));
  return new Analysis(bytes, code, traces);
}
