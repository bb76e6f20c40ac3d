import { indexWidth } from '../../codec/coding/bits';
import { buildModel, contextSymbols, type PaperModel } from '../../codec/paper/model';
import { type PartSizes, partSizes } from '../../codec/paper/parts';
import type { SymbolString } from '../../codec/paper/symbols';
import { type Context, type Steps, Trace } from './trace';

/** Step s codes symbol n + s. The first n symbols are in part A, and have no step. */
export class PaperTrace extends Trace {
  readonly method = 'paper';
  override readonly hasTextContexts = true;
  readonly model: PaperModel;
  readonly sizes: PartSizes;
  readonly tableBits: number;

  constructor(
    bytes: Uint8Array,
    readonly order: number,
    string: SymbolString = bytes,
  ) {
    const model = buildModel(string, order);
    super(bytes, model.tables, model.entries(0, Math.max(0, string.length - order)), model.counts);
    this.model = model;
    this.sizes = partSizes(model);
    const { A, B, C, D } = this.sizes;
    this.tableBits = A + B + C + D;
  }

  context(context: number): Context {
    return { symbols: contextSymbols(this.model, context) };
  }

  override stepsOf(offset: number): Steps {
    const symbol = this.symbolsBefore(offset + 1) - 1;
    const sharedBy = this.startOfSymbol(symbol + 1) - this.startOfSymbol(symbol);
    const step = symbol - this.order;
    return step < 0 ? { first: 0, end: 0, sharedBy } : { first: step, end: step + 1, sharedBy };
  }

  override offsetOf(step: number): number {
    return this.startOfSymbol(step + this.order);
  }

  override costOf(offset: number): number {
    return this.costBetween(offset, offset + 1);
  }

  /** A character's bits count at its first byte. */
  override costBetween(from: number, to: number): number {
    const { order, model } = this;
    const [first, end] = [this.symbolsBefore(from), this.symbolsBefore(to)];
    const inPartA = (Math.min(end, order) - Math.min(first, order)) * indexWidth(model.alphabet.length);
    return inPartA + this.bitsOfSteps(Math.max(0, first - order), Math.max(0, end - order));
  }
}
