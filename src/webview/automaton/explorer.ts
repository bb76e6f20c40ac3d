// Keeps the user's place, and brings every part of the page into line with it.
import type { Matrix } from '../../core/analysis/matrix';
import type { Focus } from '../../core/automaton/focus';
import type { PictureRequest } from '../../core/automaton/picture';
import type { Summary } from '../../core/document/analysed';
import type { StateDetails } from '../../core/document/code-queries';
import type { Drawing, Subject } from '../../protocol/automaton';
import { latest } from '../../protocol/latest';
import { h } from '../dom';
import { Details } from './details';
import { GraphView } from './graph-view';
import { ask, enter, type Place, save, saved, send } from './host';
import { MatrixView } from './matrix-view';
import { PartsView } from './parts-view';
import { Search } from './search';
import { Stepper } from './stepper';
import { Toolbar } from './toolbar';

const STORED_NOTE = 'This block is stored as it is, since no code would make it smaller. It has no automaton.';

export class Explorer {
  private place: Place = { block: 0, matrixPage: 0, direction: 'encode', position: 0 };
  private blocks: Summary['blocks'] = [];
  /** What happened since the last render: the stepper moved, or the focus did. */
  private pending: { position?: number; hasNewFocus?: boolean } = {};
  private drawn: { key: string; drawing: Drawing } | undefined;
  private matrix: Matrix | undefined;

  private readonly render = latest(
    () => this.renderNow(),
    (error) => this.events.fail(error),
  );
  private readonly graph = new GraphView({
    pickState: (state) => this.pickState(state),
    pickTransition: (transition) =>
      this.attempt(ask('focusOfTransition', this.place.block, transition).then((focus) => this.pick(focus))),
    zoomed: (zoom) => {
      this.place.zoom = zoom;
      save();
    },
  });
  private readonly matrixView = new MatrixView((place) => this.pick({ block: this.place.block, ...place }));
  private readonly details = new Details({
    pickEntry: (entry) =>
      this.place.focus && this.pick({ block: this.place.block, state: this.place.focus.state, entry }),
    jump: (direction) => this.place.focus && send({ type: 'jump', focus: this.place.focus, direction }),
  });
  private readonly stepper = new Stepper({
    goTo: (position) => {
      this.pending.position = position;
      return this.render();
    },
    turn: (direction) => {
      this.pending.hasNewFocus = true;
      this.change({ direction, position: 0 });
    },
  });
  private readonly parts = new PartsView((part, index) =>
    this.attempt(ask('fields', this.place.block, part, String(index)).then((page) => page && this.parts.show(page))),
  );
  private readonly search = new Search({
    find: (text) => ask('findStates', this.place.block, text),
    pickState: (state) => this.pickState(state),
    fail: (error) => this.events.fail(error),
  });
  private readonly toolbar = new Toolbar(this.search.element, {
    showTab: (tab) => {
      saved.tab = tab;
      this.pending.hasNewFocus = true;
      this.change({});
    },
    showBlock: (block) => this.pickBlock(block),
    showOverview: () => this.change({ centre: undefined, zoom: undefined }),
    turnPage: (which, page) => {
      const { centre } = this.drawn?.drawing ?? {};
      if (which === 'matrixPage') this.change({ matrixPage: page });
      else if (centre)
        this.change({
          centre: {
            state: centre.state,
            enteringPage: centre.entering.page,
            leavingPage: centre.leaving.page,
            [which]: page,
          },
        });
    },
    toggleSink: () => {
      saved.sink = !saved.sink;
      this.change({ zoom: undefined });
    },
    fit: () => this.graph.fit(),
    export: () => send({ type: 'export', block: this.place.block, request: this.pictureRequest() }),
  });
  private readonly storedNote = h('p', { class: 'muted stored' }, STORED_NOTE);
  readonly element = h(
    'main',
    { class: 'explorer' },
    this.toolbar.element,
    h('div', { class: 'stage' }, this.graph.element, this.matrixView.element, this.storedNote),
    this.stepper.element,
    this.details.element,
    this.parts.element,
  );

  constructor(private readonly events: { fail(error: unknown): void; rendered(): void }) {
    this.parts.element.open = saved.showsParts;
    this.parts.element.addEventListener('toggle', () => {
      saved.showsParts = this.parts.element.open;
      save();
    });
  }

  open({ key, title, summary, focus }: Subject & { kind: 'ready' }): void {
    this.place = enter(key);
    this.blocks = summary.blocks;
    this.toolbar.showSubject(title, summary);
    if (focus && JSON.stringify(focus) !== JSON.stringify(this.place.focus)) return this.follow(focus);
    void this.render();
  }

  close(): void {
    this.stepper.pause();
    this.search.close();
    this.drawn = this.matrix = undefined;
    this.pending = {};
  }

  /** The focus moved, here or in another view. */
  follow(focus: Focus): void {
    this.stepper.pause();
    if (focus.block !== this.place.block) this.moveToBlock(focus.block);
    this.pending = { hasNewFocus: true };
    this.change({ focus });
  }

  private attempt(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.events.fail(error));
  }

  private change(change: Partial<Place>): void {
    Object.assign(this.place, change);
    void this.render();
  }

  private pick(focus: Focus): void {
    send({ type: 'pick', focus });
    this.follow(focus);
  }

  private pickState(state: number): void {
    if (!this.drawn?.drawing.isWhole) Object.assign(this.place, { centre: { state }, zoom: undefined });
    this.pick({ block: this.place.block, state });
  }

  private moveToBlock(block: number): void {
    this.matrix = undefined;
    Object.assign(this.place, {
      block,
      focus: undefined,
      centre: undefined,
      zoom: undefined,
      matrixPage: 0,
      position: 0,
      direction: 'encode',
    });
  }

  private pickBlock(block: number): void {
    this.moveToBlock(block);
    this.pending = { position: 0 };
    void this.render();
  }

  private pictureRequest(): PictureRequest {
    return { centre: this.place.centre, sink: saved.sink };
  }

  private async renderNow(): Promise<void> {
    const { place, pending } = this;
    const { block, direction } = place;
    const { method } = this.blocks[block];
    const isStored = method === 'stored';
    this.pending = {};
    this.element.classList.toggle('is-stored', isStored);
    if (isStored) {
      this.toolbar.show(saved, place, false, undefined, undefined);
      return this.events.rendered();
    }

    const step = pending.hasNewFocus ? place.focus?.step : undefined;
    const frame = await ask(
      'frame',
      block,
      direction,
      pending.position ?? (step === undefined ? place.position : { step }),
    );
    // The place has moved on meanwhile, and another render is due.
    if (block !== place.block || direction !== place.direction) return;
    place.position = frame.position;
    const hasStepped = pending.position !== undefined && !this.pending.hasNewFocus;
    if (hasStepped) send({ type: 'step', focus: (place.focus = frame.focus) });
    const { focus } = place;
    const details = focus && (await ask('stateDetails', focus));
    const followed = hasStepped || pending.hasNewFocus ? focus : undefined;

    const drawing = saved.tab === 'graph' ? await this.drawGraph(place, followed, details) : undefined;
    const matrix = drawing ? undefined : await this.drawMatrix(place, details?.table && followed);
    // In the middle of a codeword the decoder does not know the transition yet.
    const bitsDone = frame.step && frame.step.step === focus?.step ? frame.bitsDone : Infinity;
    const isKnown = bitsDone >= (frame.step?.codeword.length ?? 0);
    this.graph.light(focus?.state, (isKnown && details?.lit) || [], isKnown ? details?.target : undefined);
    this.toolbar.show(saved, place, method === 'paper', drawing, matrix);
    this.details.show(details, focus?.entry, bitsDone);
    if (this.pending.position === undefined) this.stepper.show(frame, direction);
    this.parts.showAll(frame.parts);
    this.matrixView.light(focus && isKnown ? focus : focus && { ...focus, entry: undefined });
    save();
    this.events.rendered();
  }

  /** Keeps the picture while it shows the focus, and otherwise centres on that. */
  private async drawGraph(
    place: Place,
    followed: Focus | undefined,
    details: StateDetails | undefined,
  ): Promise<Drawing> {
    const draw = async (): Promise<{ key: string; drawing: Drawing }> => {
      const request = this.pictureRequest();
      const key = JSON.stringify([place.block, request]);
      return this.drawn?.key === key ? this.drawn : { key, drawing: await ask('draw', place.block, request) };
    };
    let drawn = await draw();
    if (followed && details) {
      const [states, transitions] = [new Map(drawn.drawing.states), new Map(drawn.drawing.transitions)];
      if (!states.has(followed.state) || details.lit.some((transition) => !transitions.has(transition))) {
        Object.assign(place, { centre: { state: followed.state, including: details.lit }, zoom: undefined });
        drawn = await draw();
      }
    }
    this.graph.element.hidden = false;
    this.matrixView.element.hidden = true;
    if (drawn !== this.drawn) this.graph.show(drawn.drawing, place.zoom);
    return (this.drawn = drawn).drawing;
  }

  private async drawMatrix(place: Place, followed: Focus | undefined): Promise<Matrix> {
    const isMissing = followed && !this.matrix?.rows.some((row) => row.context === followed.state);
    if (!this.matrix || isMissing || this.matrix.page !== place.matrixPage) {
      this.matrix = await ask(
        'matrix',
        place.block,
        isMissing ? { context: followed.state } : { page: place.matrixPage },
      );
      place.matrixPage = this.matrix.page;
      this.matrixView.show(this.matrix);
    }
    this.graph.element.hidden = true;
    this.matrixView.element.hidden = false;
    return this.matrix;
  }
}
