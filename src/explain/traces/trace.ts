import { lastAtMost } from '../../codec/coding/search';
import { codedBits, contextCount, type Tables } from '../../codec/coding/tables';
import type { BlockMethod } from '../../codec/options';
import { byteName, bytesName } from '../words/names';

export interface Context {
  /** Earliest first. */
  readonly symbols: ArrayLike<number>;
  /** Only in `sorted`. */
  readonly level?: number;
}

/** The steps from `first` up to `end` code a byte, together with the `sharedBy - 1` others of its run. */
export interface Steps {
  readonly first: number;
  readonly end: number;
  readonly sharedBy: number;
}

const STEPS_PER_CHECKPOINT = 1024;

/**
 * How one block is coded: the tables that the encoder writes with, and the entry that it writes at each
 * *step*. Every view reads this, so none can disagree with the file.
 */
export abstract class Trace {
  abstract readonly method: BlockMethod;
  /** The bits of everything but the codewords. */
  abstract readonly tableBits: number;
  readonly contextCount: number;
  private checkpoints: number[] | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly tables: Tables,
    readonly entries: Int32Array,
    readonly counts: Int32Array,
  ) {
    this.contextCount = contextCount(tables);
  }

  abstract context(context: number): Context;

  get payloadBits(): number {
    return codedBits(this.tables, this.counts);
  }

  stepsOf(offset: number): Steps {
    return { first: offset, end: offset + 1, sharedBy: 1 };
  }

  /** A byte that this step codes. */
  offsetOf(step: number): number {
    return step;
  }

  /** The bits spent on one byte. */
  costOf(offset: number): number {
    const { first, end, sharedBy } = this.stepsOf(offset);
    return this.bitsOfSteps(first, end) / sharedBy;
  }

  symbolName(symbol: number): string {
    return byteName(symbol);
  }

  contextName(context: number): string {
    return bytesName(this.context(context).symbols);
  }

  contextOf(entry: number): number {
    return lastAtMost(this.tables.first, entry);
  }

  /** How many symbols are coded in a context, and in how many bits. */
  usage(context: number): { total: number; bits: number } {
    const { first, length } = this.tables;
    let total = 0;
    let bits = 0;
    for (let entry = first[context]; entry < first[context + 1]; entry++) {
      total += this.counts[entry];
      bits += this.counts[entry] * length[entry];
    }
    return { total, bits };
  }

  /** Where a step's codeword starts in the payload. */
  bitOffset(step: number): number {
    const checkpoint = Math.floor(step / STEPS_PER_CHECKPOINT);
    return this.allCheckpoints()[checkpoint] + this.bitsOfSteps(checkpoint * STEPS_PER_CHECKPOINT, step);
  }

  /** The step whose codeword holds a bit of the payload. */
  stepAtBit(bit: number): number {
    const checkpoints = this.allCheckpoints();
    const checkpoint = lastAtMost(checkpoints, bit);
    let step = checkpoint * STEPS_PER_CHECKPOINT;
    for (let end = checkpoints[checkpoint]; (end += this.bitsOfSteps(step, step + 1)) <= bit;) step++;
    return step;
  }

  private bitsOfSteps(from: number, to: number): number {
    const { entries, tables } = this;
    let bits = 0;
    for (let step = from; step < to; step++) bits += tables.length[entries[step]];
    return bits;
  }

  private allCheckpoints(): number[] {
    if (this.checkpoints) return this.checkpoints;
    const checkpoints = [0];
    for (let end = STEPS_PER_CHECKPOINT; end <= this.entries.length; end += STEPS_PER_CHECKPOINT) {
      checkpoints.push(checkpoints[checkpoints.length - 1] + this.bitsOfSteps(end - STEPS_PER_CHECKPOINT, end));
    }
    return (this.checkpoints = checkpoints);
  }
}
