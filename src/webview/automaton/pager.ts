import type { Page } from '../../explain/automaton/fan';
import { formatCount } from '../../explain/words/numbers';
import { h, iconButton } from '../dom';

/** "Out 1–7 of 34". */
export function pageText(title: string, { page, size, total }: Page): string {
  const last = Math.min(total, (page + 1) * size);
  return `${title} ${formatCount(page * size + 1)}–${formatCount(last)} of ${formatCount(total)}`;
}

/** That text and two buttons, where there is more than one page. It is updated in place, so it keeps the focus. */
export class Pager {
  private page = 0;
  private readonly text = h('span');
  private readonly buttons: HTMLButtonElement[];
  readonly element: HTMLElement;

  constructor(
    private readonly title: string,
    turnTo: (page: number) => void,
  ) {
    this.buttons = [
      iconButton('chevron-left', `${title}: heavier`, () => turnTo(this.page - 1)),
      iconButton('chevron-right', `${title}: lighter`, () => turnTo(this.page + 1)),
    ];
    this.element = h('span', { class: 'pager', hidden: '' }, this.text, ...this.buttons);
  }

  show(pages: Page): void {
    const { page, size, total } = pages;
    this.element.hidden = total <= size;
    this.page = page;
    this.text.textContent = pageText(this.title, pages);
    this.buttons.forEach((turner, index) => {
      turner.ariaDisabled = String(index === 0 ? page === 0 : (page + 1) * size >= total);
    });
  }
}
