import { lastAtMost } from '../../codec/coding/search';
import { decodeBlock } from '../../codec/container/decode-block';
import { encodeBlock } from '../../codec/container/encode-block';
import { type Block, MAX_ANALYSIS_BYTES } from '../../codec/container/format';
import { cutBlocks } from '../../codec/container/whole';
import { EahError } from '../../codec/errors';
import type { BlockMethod, Code } from '../../codec/options';
import { formatBytes } from '../words/numbers';
import { CharacterTrace } from './character-trace';
import { traceBlock } from './kinds';
import { PaperTrace } from './paper-trace';
import type { Trace } from './trace';
import { StoredTrace } from './tree-traces';

/** A block whose trace is made when it is first wanted. */
interface Traceable {
  readonly method: BlockMethod;
  readonly bytes: Uint8Array;
  /** All that it takes, without the container. */
  readonly bits: number;
  readonly trace: () => Trace;
}

/** Some bytes, and how each of their blocks is coded. There is always a block, if only an empty one. */
export class Analysis {
  /** Where each block starts in `bytes`. */
  readonly starts: number[];
  /** Least recently used first. */
  private readonly kept = new Map<number, Trace>();
  private keptBytes = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly code: Code,
    readonly blocks: Traceable[],
  ) {
    this.starts = blocks.map((block) => block.bytes.byteOffset - bytes.byteOffset);
  }

  /** Of every block. Views ask for one at a time, since an opened file can be too large for this. */
  get traces(): Trace[] {
    return this.blocks.map((_, block) => this.trace(block));
  }

  trace(block: number): Trace {
    const trace = this.kept.get(block) ?? this.blocks[block].trace();
    if (!this.kept.delete(block)) this.keptBytes += trace.bytes.length;
    this.kept.set(block, trace);
    for (const [old, { bytes }] of this.kept) {
      if (this.keptBytes <= MAX_ANALYSIS_BYTES || this.kept.size <= 2) break;
      this.kept.delete(old);
      this.keptBytes -= bytes.length;
    }
    return trace;
  }

  blockAt(offset: number): number {
    return lastAtMost(this.starts, offset);
  }

  /** The bits spent on some bytes, and the symbols of the text that they are. */
  costOf(from: number, to: number): { bits: number; symbols: number } {
    const cost = { bits: 0, symbols: 0 };
    for (let block = this.blockAt(from); block < this.blocks.length && this.starts[block] < to; block++) {
      const trace = this.trace(block);
      const start = Math.max(0, from - this.starts[block]);
      const end = Math.min(trace.bytes.length, to - this.starts[block]);
      cost.bits += trace.costBetween(start, end);
      cost.symbols += trace.symbolsBefore(end) - trace.symbolsBefore(start);
    }
    return cost;
  }
}

export function checkAnalysable(length: number, limit = MAX_ANALYSIS_BYTES): void {
  if (length <= limit) return;
  throw new EahError(
    'TOO_LARGE',
    `only inputs up to ${formatBytes(limit)} are analysed; larger ones can still be compressed`,
  );
}

function traced(trace: Trace): Traceable {
  return { method: trace.method, bytes: trace.bytes, bits: trace.tableBits + trace.payloadBits, trace: () => trace };
}

function traceable(block: Block, bytes: Uint8Array, whole: Uint8Array): Traceable {
  return { method: block.method, bytes, bits: block.body.length * 8, trace: () => traceBlock(block, bytes, whole) };
}

/** How `compress` codes these bytes. */
export function analyse(bytes: Uint8Array, code: Code): Analysis {
  checkAnalysable(bytes.length);
  // The paper's code is not written first, since at a high order it is too large to write.
  if (code.method === 'paper') {
    const trace = new (code.symbols === 'characters' ? CharacterTrace : PaperTrace)(bytes, code.order);
    return new Analysis(bytes, code, [traced(trace)]);
  }
  const blocks = cutBlocks(bytes, code).map((block) => traceable(encodeBlock(block, code), block, bytes));
  return new Analysis(bytes, code, blocks.length > 0 ? blocks : [traced(new StoredTrace(bytes))]);
}

/** More than any document that VS Code hands to extensions, in an encoding of one byte. */
export const MAX_STORED_BYTES = 4 * MAX_ANALYSIS_BYTES;

/** How the blocks of an .eah file, all or some, code their content. */
export function analyseStored({ code, blocks }: { code: Code; blocks: Block[] }): Analysis {
  const length = blocks.reduce((sum, block) => sum + block.length, 0);
  checkAnalysable(length, MAX_STORED_BYTES);
  const bytes = new Uint8Array(length);
  if (length === 0) return analyse(bytes, code);
  let at = 0;
  const decoded = blocks.map((block) =>
    traceable(block, decodeBlock(block, bytes.subarray(at, (at += block.length))), bytes),
  );
  return new Analysis(bytes, code, decoded);
}
