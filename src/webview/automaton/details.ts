// The selected state: its table and its Huffman tree.
import type { TableRow } from '../../explain/tables/contexts';
import type { Focus } from '../../explain/automaton/focus';
import type { StateDetails } from '../../explain/editor/code-queries';
import { codewordName } from '../../explain/words/names';
import { formatCount, plural } from '../../explain/words/numbers';
import { fill, h, iconButton, onKeys, scrollWithin, setActive } from '../dom';
import { huffmanTree } from './huffman-tree';

export interface DetailsEvents {
  pick(focus: Focus): void;
  jump(focus: Focus, direction: 1 | -1): void;
}

export class Details {
  private readonly title = h('h2');
  private readonly note = h('p', { class: 'muted' });
  private readonly body = h('tbody');
  private readonly table = h(
    'table',
    { role: 'grid', tabindex: 0, 'aria-label': 'Codeword table' },
    h('thead', {}, h('tr', {}, h('th', {}, 'Symbol'), h('th', { class: 'number' }, 'Count'), h('th', {}, 'Codeword'))),
    this.body,
  );
  private readonly tableBox = h('div', { class: 'code-table' }, this.table);
  private readonly treeBox = h('div', { class: 'huffman', tabindex: 0, role: 'group', 'aria-label': 'Huffman tree' });
  readonly element: HTMLElement;
  private rows: TableRow[] = [];
  private focus: Focus = { block: 0, state: 0 };

  constructor(private readonly events: DetailsEvents) {
    const previous = iconButton('arrow-up', 'Previous occurrence in the editor', () => events.jump(this.focus, -1));
    const next = iconButton('arrow-down', 'Next occurrence in the editor', () => events.jump(this.focus, 1));
    const header = h('div', { class: 'bar' }, this.title, previous, next);
    this.element = h(
      'section',
      { class: 'details', 'aria-label': 'Selected state' },
      header,
      this.note,
      this.treeBox,
      this.tableBox,
    );
    this.body.addEventListener('click', ({ target }) =>
      this.pickRow((target as Element).closest('tr')?.sectionRowIndex ?? -1),
    );
    const move = (by: number) => () => this.pickRow(this.rows.findIndex((row) => row.entry === this.focus.entry) + by);
    onKeys(this.table, { ArrowUp: move(-1), ArrowDown: move(1) });
  }

  /** @param bitsDone how much of the entry's codeword the decoder has read; until it has all, no row is marked */
  show(focus: Focus, details: StateDetails, bitsDone: number): void {
    const { table } = details;
    const { entry } = focus;
    this.tableBox.hidden = this.treeBox.hidden = !table;
    this.rows = table?.rows ?? [];
    this.focus = focus;
    fill(this.title, 'State ', h('code', {}, details.name));
    this.note.textContent = table
      ? `${plural(table.total, 'symbol')} in ${plural(table.bits, 'bit')}`
      : noteWithoutTable(details);
    if (!table) return;

    const codeword = this.rows.find((row) => row.entry === entry)?.codeword;
    const marked = codeword !== undefined && bitsDone >= codeword.length ? entry : undefined;
    const rowOf = (row: TableRow): HTMLElement =>
      h(
        'tr',
        { id: `entry${row.entry}`, 'aria-selected': row.entry === marked },
        h('td', {}, h('code', {}, row.name)),
        h('td', { class: 'number' }, formatCount(row.count)),
        h('td', {}, h('code', {}, codewordName(row.codeword))),
      );
    fill(this.body, ...this.rows.map(rowOf));
    fill(this.treeBox, huffmanTree(this.rows, codeword?.slice(0, bitsDone)));
    const selected = this.body.querySelector('[aria-selected=true]');
    setActive(this.table, selected);
    scrollWithin(this.tableBox, selected ?? this.body.firstElementChild);
    scrollWithin(this.treeBox, this.treeBox.querySelector(codeword ? '.here:not(.branch)' : '.fork'));
  }

  private pickRow(index: number): void {
    const { block, state } = this.focus;
    if (index >= 0 && index < this.rows.length) this.events.pick({ block, state, entry: this.rows[index].entry });
  }
}

function noteWithoutTable(details: StateDetails): string {
  if (details.isSymbol)
    return 'A symbol state has no table. It leads on to the next context with the empty codeword, λ.';
  return 'The text ends here, and nothing ever follows this state, so it has no table.';
}
