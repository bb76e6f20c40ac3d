// A state's codewords, a page at a time, since with characters there can be thousands.
import type { TableRow } from '../../../explain/tables/contexts';
import { codewordName } from '../../../explain/words/names';
import { formatCount } from '../../../explain/words/numbers';
import { fill, h, onKeys, scrollWithin, setActive } from '../../dom';
import { Pager } from '../pager';

const PAGE_ROWS = 128;

export class CodeTable {
  private rows: TableRow[] = [];
  private page = 0;
  private marked = -1;
  private readonly body = h('tbody');
  private readonly table = h(
    'table',
    { role: 'grid', tabindex: 0, 'aria-label': 'Codeword table' },
    h('thead', {}, h('tr', {}, h('th', {}, 'Symbol'), h('th', { class: 'number' }, 'Count'), h('th', {}, 'Codeword'))),
    this.body,
  );
  private readonly pager = new Pager('Rows', (page) => this.turnTo(page));
  readonly element = h('div', { class: 'code-table' }, this.table, this.pager.element);

  constructor(pick: (entry: number) => void) {
    const pickRow = (index: number): void => {
      if (index >= 0 && index < this.rows.length) pick(this.rows[index].entry);
    };
    this.body.addEventListener('click', ({ target }) =>
      pickRow(this.page * PAGE_ROWS + ((target as Element).closest('tr')?.sectionRowIndex ?? NaN)),
    );
    onKeys(this.table, { ArrowUp: () => pickRow(this.marked - 1), ArrowDown: () => pickRow(this.marked + 1) });
  }

  show(rows: TableRow[], marked: number | undefined): void {
    this.rows = rows;
    this.marked = rows.findIndex((row) => row.entry === marked);
    this.turnTo(Math.floor(Math.max(0, this.marked) / PAGE_ROWS));
  }

  private turnTo(page: number): void {
    this.page = page;
    const rowOf = (row: TableRow): HTMLElement =>
      h(
        'tr',
        { id: `entry${row.entry}`, 'aria-selected': row === this.rows[this.marked] },
        h('td', { title: row.name }, h('code', {}, row.name)),
        h('td', { class: 'number' }, formatCount(row.count)),
        h('td', {}, h('code', {}, codewordName(row.codeword))),
      );
    fill(this.body, ...this.rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS).map(rowOf));
    this.pager.show({ page, size: PAGE_ROWS, total: this.rows.length });
    const selected = this.body.querySelector('[aria-selected=true]');
    setActive(this.table, selected);
    scrollWithin(this.element, (selected ?? this.body).querySelector('td'));
  }
}
