import type { FoundState } from '../../explain/automaton/focus';
import { formatCount } from '../../explain/words/numbers';
import { latest } from '../../protocol/latest';
import { fill, h, onKeys, setActive } from '../dom';

export interface SearchEvents {
  find(text: string): Promise<FoundState[]>;
  pickState(state: number): void;
  fail(error: unknown): void;
}

export class Search {
  private found: FoundState[] = [];
  private current = 0;
  private readonly input = h('input', {
    type: 'text',
    placeholder: 'Find state',
    role: 'combobox',
    title: 'Find a state',
    spellcheck: false,
    'aria-label': 'Find a state',
    'aria-controls': 'found',
    'aria-expanded': false,
  });
  private readonly list = h('ul', { id: 'found', role: 'listbox', 'aria-label': 'States', hidden: '' });
  readonly element = h(
    'div',
    { class: 'search' },
    h('span', { class: 'codicon codicon-search' }),
    this.input,
    this.list,
  );

  constructor(private readonly events: SearchEvents) {
    const find = latest(
      async () => {
        this.found = this.input.value === '' ? [] : await events.find(this.input.value);
        this.highlight(0);
      },
      (error) => events.fail(error),
    );
    this.input.addEventListener('input', () => void find());
    this.input.addEventListener('blur', () => this.close());
    // Before the input loses the focus, which would close the list.
    this.list.addEventListener('mousedown', (event) => {
      event.preventDefault();
      this.pick([...this.list.children].findIndex((item) => item.contains(event.target as Node)));
    });
    onKeys(this.input, {
      ArrowDown: () => this.highlight(Math.min(this.found.length - 1, this.current + 1)),
      ArrowUp: () => this.highlight(Math.max(0, this.current - 1)),
      Escape: () => this.close(),
      // The answer to the last key may still be on its way.
      Enter: () => {
        const { current } = this;
        void find().then(() => this.pick(current));
      },
    });
  }

  close(): void {
    this.input.value = '';
    this.found = [];
    this.highlight(0);
  }

  private highlight(index: number): void {
    this.current = Math.max(0, index);
    const items = this.found.map(({ name, visits }, at) =>
      h(
        'li',
        { id: `found${at}`, role: 'option', 'aria-selected': at === index },
        h('code', {}, name),
        h('span', {}, `${formatCount(visits)}×`),
      ),
    );
    fill(
      this.list,
      ...items,
      items.length === 0 && h('li', { role: 'option', 'aria-disabled': true }, 'No such state'),
    );
    this.list.hidden = this.input.value === '';
    this.input.ariaExpanded = String(!this.list.hidden);
    setActive(this.input, items.at(index));
  }

  private pick(index: number): void {
    if (index < 0 || index >= this.found.length) return;
    this.events.pickState(this.found[index].state);
    this.close();
  }
}
