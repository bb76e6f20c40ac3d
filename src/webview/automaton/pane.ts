// A row of tabs, and under it the view that is chosen.
import { button, type Child, fill, h } from '../dom';
import type { View } from './view';

export class Pane {
  private readonly tabs = h('span', { class: 'choice', role: 'group', 'aria-label': 'View' });
  private readonly tools = h('span', { class: 'buttons' });
  private readonly buttons = new Map<View, HTMLButtonElement>();
  private views: View[] = [];
  readonly body = h('div', { class: 'body' });
  readonly element: HTMLElement;

  /** @param controls what stays in the row whichever view is chosen */
  constructor(
    attributes: { class: string; 'aria-label': string },
    private readonly choose: (name: string) => void,
    ...controls: Child[]
  ) {
    const row = h('div', { class: 'bar tab-row' }, this.tabs, ...controls, this.tools);
    this.element = h('section', attributes, row, this.body);
  }

  /** Shows the view of that name, or else the first. Nothing is rebuilt needlessly, so the keyboard's focus stays. */
  offer(views: View[], name: string | undefined): View | undefined {
    if (views.length !== this.views.length || views.some((view, at) => view !== this.views[at])) {
      this.views = views;
      this.buttons.clear();
      for (const view of views) {
        const tab = button(view.name, () => this.choose(view.name));
        this.buttons.set(view, tab);
      }
      fill(this.tabs, ...this.buttons.values());
    }
    const chosen = views.find((view) => view.name === name) ?? views.at(0);
    for (const [view, tab] of this.buttons) tab.ariaPressed = String(view === chosen);
    if (this.body.firstChild !== chosen?.element) {
      fill(this.body, chosen?.element);
      fill(this.tools, chosen?.tools);
    }
    return chosen;
  }
}
