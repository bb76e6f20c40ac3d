import { indexWidth } from '../../codec/coding/bits';
import { buildModel, contextBytes, type PaperModel } from '../../codec/paper/model';
import { type PartSizes, partSizes } from '../../codec/paper/parts';
import { type Context, type Steps, Trace } from './trace';

/** Step s codes byte n + s. The first n bytes are in part A, and have no step. */
export class PaperTrace extends Trace {
  readonly method = 'paper';
  readonly model: PaperModel;
  readonly sizes: PartSizes;
  readonly tableBits: number;

  constructor(
    bytes: Uint8Array,
    readonly order: number,
  ) {
    const model = buildModel(bytes, order);
    super(bytes, model.tables, model.entries(0, Math.max(0, bytes.length - order)), model.counts);
    this.model = model;
    this.sizes = partSizes(model);
    const { A, B, C, D } = this.sizes;
    this.tableBits = A + B + C + D;
  }

  context(context: number): Context {
    return { symbols: contextBytes(this.model, context) };
  }

  override stepsOf(offset: number): Steps {
    return offset < this.order ? { first: 0, end: 0, sharedBy: 1 } : super.stepsOf(offset - this.order);
  }

  override offsetOf(step: number): number {
    return step + this.order;
  }

  override costOf(offset: number): number {
    if (offset < this.order) return indexWidth(this.model.alphabet.length);
    return this.tables.length[this.entries[offset - this.order]];
  }
}
