import { bandOf, COST_BANDS } from '../../explain/tables/cost-bands';
import type { Matrix } from '../../explain/tables/matrix';
import type { Focus } from '../../explain/automaton/focus';
import { codewordName } from '../../explain/words/names';
import { plural } from '../../explain/words/numbers';
import { fill, h, onKeys, scrollWithin, setActive } from '../dom';

export function costLegend(): HTMLElement {
  const bands = COST_BANDS.map(({ label }, band) => h('span', { class: `swatch cost${band + 1}` }, label));
  return h('span', { class: 'legend' }, 'Codeword bits', ...bands);
}

/** Each cell shows its length as a number too, so colour is never the only sign. */
export class MatrixView {
  private readonly table = h('table', {
    role: 'grid',
    tabindex: 0,
    'aria-label': 'Codeword lengths: contexts down, symbols across',
  });
  readonly element = h('div', { class: 'matrix' }, this.table);

  constructor(private readonly onPick: (place: Pick<Focus, 'state' | 'entry'>) => void) {
    this.table.addEventListener('click', ({ target }) => this.pick((target as Element).closest('td, th')));
    onKeys(this.table, {
      ArrowLeft: () => this.move(0, -1),
      ArrowRight: () => this.move(0, 1),
      ArrowUp: () => this.move(-1, 0),
      ArrowDown: () => this.move(1, 0),
      Enter: () => this.pick(this.table.querySelector('.active')),
    });
  }

  show({ columns, rows }: Matrix): void {
    const header = h(
      'tr',
      {},
      h('td'),
      ...columns.map(({ name }) => h('th', { scope: 'col', class: name.length > 2 ? 'long' : undefined }, name)),
    );
    const body = rows.map(({ context, name, rows: successors }) => {
      const bySymbol = new Map(successors.map((row) => [row.symbol, row]));
      const cells = columns.map(({ symbol }) => {
        const id = `cell${context}-${symbol}`;
        const row = bySymbol.get(symbol);
        if (!row) return h('td', { id });
        const { length } = row.codeword;
        const title = `${row.name} after ${name}: ${codewordName(row.codeword)}, ${plural(row.count, 'time')}`;
        return h(
          'td',
          { id, class: `cost${bandOf(length) + 1}`, 'data-entry': row.entry, title, 'aria-label': title },
          String(length),
        );
      });
      return h('tr', { 'data-state': context }, h('th', { scope: 'row', id: `row${context}` }, name), ...cells);
    });
    fill(this.table, h('thead', {}, header), h('tbody', {}, ...body));
  }

  light(focus: Focus | undefined): void {
    for (const lit of this.table.querySelectorAll('[aria-selected]')) lit.removeAttribute('aria-selected');
    if (!focus) return;
    const lit = this.table.querySelectorAll(`#row${focus.state}, [data-entry="${focus.entry ?? ''}"]`);
    for (const cell of lit) cell.ariaSelected = 'true';
    scrollWithin(this.element, [...lit].at(-1));
  }

  private move(down: number, across: number): void {
    const current = this.table.querySelector<HTMLTableCellElement>('.active');
    const row = current ? (current.closest('tr')?.sectionRowIndex ?? 0) + down : 0;
    const next = this.table.tBodies[0].rows.item(row)?.cells.item(current ? current.cellIndex + across : 0);
    if (!next) return;
    setActive(this.table, next);
    scrollWithin(this.element, next);
  }

  private pick(cell: HTMLElement | null): void {
    const state = cell?.closest('tr')?.dataset.state;
    if (!cell || state === undefined) return;
    setActive(this.table, cell);
    this.onPick({
      state: Number(state),
      entry: cell.dataset.entry === undefined ? undefined : Number(cell.dataset.entry),
    });
  }
}
