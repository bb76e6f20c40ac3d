// The middle of the page: the graph or the matrix, fetched again only when what is wanted has changed.
import type { Matrix } from '../../explain/tables/matrix';
import type { Focus } from '../../explain/automaton/focus';
import type { PictureRequest } from '../../explain/automaton/picture';
import type { Drawing } from '../../protocol/automaton';
import { h } from '../dom';
import type { GraphView } from './graph-view';
import { ask, type Place, saved } from './host';
import type { MatrixView } from './matrix-view';

const STORED_NOTE = 'This block is stored as it is, since no code would make it smaller. It has no automaton.';

/** A side bar gets fewer transitions, so that their labels can still be read. */
export const narrow = matchMedia('(max-width: 400px)');

export function pictureRequest({ centre }: Place): PictureRequest {
  return { centre, sink: saved.sink, compact: narrow.matches };
}

export class Stage {
  readonly element: HTMLElement;
  private drawn: { key: string; drawing: Drawing } | undefined;
  private matrix: (Matrix & { block: number }) | undefined;

  constructor(
    private readonly graph: GraphView,
    private readonly matrixView: MatrixView,
  ) {
    this.element = h(
      'div',
      { class: 'stage' },
      graph.element,
      matrixView.element,
      h('p', { class: 'muted stored' }, STORED_NOTE),
    );
  }

  get drawing(): Drawing | undefined {
    return this.drawn?.drawing;
  }

  forget(): void {
    this.drawn = this.matrix = undefined;
  }

  /** Keeps the picture while it shows what is to be followed, and otherwise centres on that. */
  async showGraph(place: Place, followed: (Focus & { lit: number[] }) | undefined): Promise<Drawing> {
    const room = { width: this.element.clientWidth, height: this.element.clientHeight };
    const draw = async (): Promise<{ key: string; drawing: Drawing }> => {
      const request = pictureRequest(place);
      const key = JSON.stringify([place.block, request]);
      return this.drawn?.key === key ? this.drawn : { key, drawing: await ask('draw', place.block, request, room) };
    };
    let drawn = await draw();
    const [states, transitions] = [new Map(drawn.drawing.states), new Map(drawn.drawing.transitions)];
    if (
      followed?.block === place.block &&
      !(states.has(followed.state) && followed.lit.every((one) => transitions.has(one)))
    ) {
      Object.assign(place, { centre: { state: followed.state, including: followed.lit }, zoom: undefined });
      drawn = await draw();
    }
    this.graph.element.hidden = false;
    this.matrixView.element.hidden = true;
    if (drawn !== this.drawn) this.graph.show(drawn.drawing, place.zoom);
    return (this.drawn = drawn).drawing;
  }

  /** Turns to the page of `context`, if one is given. */
  async showMatrix(place: Place, context: number | undefined): Promise<Matrix> {
    const { block, matrixPage: page } = place;
    const kept = this.matrix?.block === block ? this.matrix : undefined;
    const isMissing = context !== undefined && !kept?.rows.some((row) => row.context === context);
    const matrix =
      kept?.page === page && !isMissing
        ? kept
        : { block, ...(await ask('matrix', block, isMissing ? { context } : { page })) };
    if (matrix !== kept) this.matrixView.show(matrix);
    if (place.matrixPage === page) place.matrixPage = matrix.page;
    this.graph.element.hidden = true;
    this.matrixView.element.hidden = false;
    return (this.matrix = matrix);
  }
}
