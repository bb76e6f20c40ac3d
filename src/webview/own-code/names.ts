import { bytesName } from '../../explain/words/names';
import type { Occurrence } from '../../explain/own-code/draft';
import { h } from '../dom';

export function textName(text: string): string {
  return bytesName(Array.from(text, (symbol) => symbol.codePointAt(0) ?? 0));
}

export function quoted(text: string): HTMLElement {
  return h('code', {}, textName(text));
}

export function placeName({ context, symbol }: Occurrence): string {
  return `${textName(symbol)} ${context === '' ? 'at the start' : `after ${textName(context)}`}`;
}

/** Ties a cell of the bits to the box that holds its codeword. */
export function keyOf({ context, symbol }: Occurrence): string {
  return JSON.stringify([context, symbol]);
}
