import { BitBuffer } from '../../codec/coding/bits';
import { lastAtMost } from '../../codec/coding/search';
import { codedBits, codewordText, contextCount, type Tables, writeCodewords } from '../../codec/coding/tables';
import type { BlockMethod } from '../../codec/options';
import { byteName, EMPTY } from '../words/names';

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

/** Bytes from `from` up to `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** The bits that are written as they are, after each step's codeword. */
export interface PlainBits {
  readonly lengths: ArrayLike<number>;
  /** As 0s and 1s. */
  of(step: number): string;
}

/** How a byte comes to be written, where it is not simply a symbol after its context. */
export interface Account {
  /** Plain text, to follow the name of the byte or span. A hover has room for about 140 characters. */
  readonly sentence: string;
  /** The bytes that are coded as one, such as a whole number. */
  readonly span?: Span;
  /** Default: those of `stepsOf`. */
  readonly steps?: number[];
}

/** Contexts that belong together, such as those of one field. */
export interface Group {
  readonly name: string;
  readonly description: string;
  /** The values that it holds, and all the bits that they take. */
  readonly count: number;
  readonly bits: number;
  readonly contexts: { readonly from: number; readonly to: number };
}

const STEPS_PER_CHECKPOINT = 1024;

/**
 * How one block is coded: the tables that the encoder writes with, and the entry that it writes at each
 * *step*. Every view reads this, so none can disagree with the file.
 */
export abstract class Trace {
  abstract readonly method: BlockMethod;
  /** The bits of everything but the payload. */
  abstract readonly tableBits: number;
  readonly contextCount: number;
  /** Whether a context is the symbols that stand just before in the text. */
  readonly hasTextContexts: boolean = false;
  /** The context that a further symbol would have, or -1. */
  readonly finalContext: number = -1;
  private plainOfEntries: Int32Array | undefined;
  private checkpoints: number[] | undefined;

  constructor(
    readonly bytes: Uint8Array,
    readonly tables: Tables,
    readonly entries: Int32Array,
    readonly counts: Int32Array,
    readonly plain?: PlainBits,
  ) {
    this.contextCount = contextCount(tables);
  }

  abstract context(context: number): Context;

  /** Absent where every byte is a symbol after its context. */
  account?(offset: number): Account | undefined;

  /** What a context or a symbol means, where its name does not say. */
  contextWords?(context: number): string;
  symbolWords?(symbol: number): string;

  groups(): Group[] {
    return [];
  }

  /** The codewords, and the plain bits. */
  get payloadBits(): number {
    return this.plain ? this.bitsOfSteps(0, this.entries.length) : codedBits(this.tables, this.counts);
  }

  /** The payload as 0s and 1s. */
  payloadText(): string {
    const { tables, entries, plain } = this;
    if (plain) return Array.from(entries, (entry, step) => codewordText(tables, entry) + plain.of(step)).join('');
    const bits = new BitBuffer(this.payloadBits);
    writeCodewords(tables, entries, bits, 0);
    return bits.text(0, bits.length);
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

  costBetween(from: number, to: number): number {
    let bits = 0;
    for (let offset = from; offset < to; offset++) bits += this.costOf(offset);
    return bits;
  }

  /** How many of the text's symbols, be they bytes or characters, start before an offset. */
  symbolsBefore(offset: number): number {
    return offset;
  }

  /** Where one of the text's symbols starts. */
  startOfSymbol(index: number): number {
    return index;
  }

  /** What a symbol of the tables stands for in reports: itself, or a character's code point. */
  valueOfSymbol(symbol: number): number {
    return symbol;
  }

  symbolName(symbol: number): string {
    return byteName(symbol);
  }

  symbolsName(symbols: ArrayLike<number>): string {
    let name = '';
    for (let at = 0; at < symbols.length; at++) name += this.symbolName(symbols[at]);
    return name || EMPTY;
  }

  contextName(context: number): string {
    return this.symbolsName(this.context(context).symbols);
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
      bits += this.counts[entry] * length[entry] + this.plainAfter(entry);
    }
    return { total, bits };
  }

  /** All the plain bits that follow an entry's codeword, wherever it is written. */
  plainAfter(entry: number): number {
    const { plain, entries, counts } = this;
    if (!plain) return 0;
    if (!this.plainOfEntries) {
      this.plainOfEntries = new Int32Array(counts.length);
      for (let step = 0; step < entries.length; step++) this.plainOfEntries[entries[step]] += plain.lengths[step];
    }
    return this.plainOfEntries[entry];
  }

  /** Where a step's codeword starts in the payload. */
  bitOffset(step: number): number {
    const checkpoint = Math.floor(step / STEPS_PER_CHECKPOINT);
    return this.allCheckpoints()[checkpoint] + this.bitsOfSteps(checkpoint * STEPS_PER_CHECKPOINT, step);
  }

  /** The step whose codeword or plain bits hold a bit of the payload. */
  stepAtBit(bit: number): number {
    const checkpoints = this.allCheckpoints();
    const checkpoint = lastAtMost(checkpoints, bit);
    let step = checkpoint * STEPS_PER_CHECKPOINT;
    for (let end = checkpoints[checkpoint]; (end += this.bitsOfSteps(step, step + 1)) <= bit;) step++;
    return step;
  }

  protected bitsOfSteps(from: number, to: number): number {
    const { entries, tables, plain } = this;
    let bits = 0;
    for (let step = from; step < to; step++) bits += tables.length[entries[step]];
    if (plain) for (let step = from; step < to; step++) bits += plain.lengths[step];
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
