// The messages between the extension and the page "Write your own code". The extension only keeps the work.
import type { Draft } from '../explain/own-code/draft';

export interface ToOwnCodePage {
  /** Absent the first time. */
  readonly draft?: Draft;
}

export type FromOwnCodePage = { type: 'ready' } | { type: 'save'; draft: Draft };
