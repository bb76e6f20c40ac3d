// The controls above the graph or the matrix, and the line that says what is shown.
import { type Matrix, MATRIX_ROWS } from '../../explain/tables/matrix';
import type { Summary } from '../../explain/editor/analysed';
import { SINK } from '../../explain/words/names';
import type { Drawing } from '../../protocol/automaton';
import { button, fill, h, iconButton } from '../dom';
import type { Place, Saved } from './host';
import { costLegend } from './matrix-view';
import { Pager } from './pager';

export interface ToolbarEvents {
  showTab(tab: Saved['tab']): void;
  showBlock(block: number): void;
  showOverview(): void;
  turnPage(which: 'enteringPage' | 'leavingPage' | 'matrixPage', page: number): void;
  toggleSink(): void;
  fit(): void;
  export(): void;
}

export class Toolbar {
  private readonly tabs: Record<Saved['tab'], HTMLButtonElement>;
  private readonly sink: HTMLButtonElement;
  private readonly graphOnly: HTMLButtonElement[];
  private readonly overview: HTMLButtonElement;
  private readonly pagers: Record<'entering' | 'leaving' | 'matrix', Pager>;
  private readonly blocks = h('select', { 'aria-label': 'Block' });
  private readonly title = h('span', { class: 'subject' });
  private readonly note = h('span', { class: 'note' });
  private readonly legend = costLegend();
  readonly element: HTMLElement;

  constructor(search: HTMLElement, events: ToolbarEvents) {
    this.tabs = {
      graph: button('Graph', () => events.showTab('graph')),
      matrix: button('Matrix', () => events.showTab('matrix')),
    };
    const sinkHelp = 'Show the sink, where every other label leads';
    this.sink = button(SINK, () => events.toggleSink(), {
      class: 'icon',
      title: sinkHelp,
      'aria-label': 'Show the sink',
    });
    this.graphOnly = [
      iconButton('screen-full', 'Fit', () => events.fit()),
      iconButton('export', 'Export as SVG or DOT', () => events.export()),
    ];
    this.overview = button('Overview', () => events.showOverview(), { class: 'link' });
    this.pagers = {
      entering: new Pager('In', (page) => events.turnPage('enteringPage', page)),
      leaving: new Pager('Out', (page) => events.turnPage('leavingPage', page)),
      matrix: new Pager('Contexts', (page) => events.turnPage('matrixPage', page)),
    };
    this.blocks.addEventListener('change', () => events.showBlock(this.blocks.selectedIndex));
    const tabs = h('span', { class: 'choice', role: 'group', 'aria-label': 'View' }, ...Object.values(this.tabs));
    const pagers = Object.values(this.pagers).map((pager) => pager.element);
    this.element = h(
      'header',
      {},
      h('div', { class: 'bar' }, tabs, search, this.sink, ...this.graphOnly),
      h(
        'div',
        { class: 'bar wraps caption' },
        this.title,
        this.blocks,
        this.note,
        this.overview,
        ...pagers,
        this.legend,
      ),
    );
  }

  showSubject(title: string, { blocks }: Summary): void {
    this.title.textContent = title;
    this.blocks.hidden = blocks.length < 2;
    fill(
      this.blocks,
      ...blocks.map(({ method }, block) => h('option', {}, `Block ${block + 1} of ${blocks.length}: ${method}`)),
    );
  }

  show(
    { tab, sink }: Saved,
    { block }: Place,
    hasSink: boolean,
    drawing: Drawing | undefined,
    matrix: Matrix | undefined,
  ): void {
    for (const [name, choice] of Object.entries(this.tabs)) choice.ariaPressed = String(name === tab);
    for (const control of this.graphOnly) control.hidden = !drawing;
    this.sink.hidden = !drawing || !hasSink;
    this.sink.ariaPressed = String(sink);
    this.blocks.selectedIndex = block;
    this.note.textContent = drawing?.note ?? '';
    this.note.hidden = !drawing || !!drawing.centre;
    this.overview.hidden = !drawing?.centre;
    this.pagers.entering.show(drawing?.centre?.entering);
    this.pagers.leaving.show(drawing?.centre?.leaving);
    this.pagers.matrix.show(matrix && { page: matrix.page, size: MATRIX_ROWS, total: matrix.contextCount });
    this.legend.hidden = !matrix;
  }
}
