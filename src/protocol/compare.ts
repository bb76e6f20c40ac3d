// The messages between the extension and the comparison page.
import type { CompressOptions } from '../codec/options';
import type { Comparison } from '../explain/reports/comparison';

export interface ToComparePage {
  readonly name: string;
  readonly comparison?: Comparison;
  readonly isComplete: boolean;
  readonly error?: string;
}

export type FromComparePage = { type: 'ready' } | { type: 'compress'; options: CompressOptions };
