// The fixed numbers of the .eah format. docs/format.md is the specification.
import type { BlockMethod, Method } from '../options';

export const MAGIC = [0x89, 0x45, 0x41, 0x48];
export const VERSION = 1;
export const END_MARK = 0;
/** A block's first byte is its method's place in this list, plus one. */
export const BLOCK_METHODS: readonly BlockMethod[] = ['stored', 'paper', 'context', 'sorted'];

export const MIB = 1 << 20;

/** The most content that one block may hold. */
export function maxBlockLength(method: BlockMethod): number {
  return method === 'paper' ? 16 * MIB : 4 * MIB;
}

export function maxBodyLength(method: BlockMethod): number {
  return method === 'paper' ? 33 * MIB : 8 * MIB;
}

/**
 * Where the encoder cuts. `paper` takes all that it may, so that most files are one string, as in the paper.
 * Sorting more than 2 MiB at once gains little and falls out of the processor's cache.
 */
export function blockLength(method: Method): number {
  return method === 'paper' || method === 'context' ? maxBlockLength(method) : 2 * MIB;
}

/** The most input that the views and the reports take: one `paper` block. */
export const MAX_ANALYSIS_BYTES = maxBlockLength('paper');

export interface Block {
  readonly method: BlockMethod;
  /** Of the content. */
  readonly length: number;
  /** The content's CRC-32. */
  readonly checksum: number;
  readonly body: Uint8Array;
}
