// Keeps the user's place, and brings every part of the page into line with it.
import type { Focus } from '../../explain/automaton/focus';
import type { Summary } from '../../explain/editor/analysed';
import type { Subject } from '../../protocol/automaton';
import { latest } from '../../protocol/latest';
import { h } from '../dom';
import { Details } from './details';
import { GraphView } from './graph-view';
import { ask, enter, type Place, save, saved, send, startOf } from './host';
import { MatrixView } from './matrix-view';
import { PartsView } from './parts-view';
import { Search } from './search';
import { narrow, pictureRequest, Stage } from './stage';
import { Stepper } from './stepper';
import { Toolbar, type ToolbarEvents } from './toolbar';

export class Explorer {
  private place = startOf(0);
  private blocks: Summary['blocks'] = [];
  /** Where the stepper was moved to since the last render. */
  private steppedTo: number | undefined;

  private readonly fail = (error: unknown): void => this.events.fail(error);
  private readonly render = latest(() => this.renderNow(), this.fail);
  private readonly graph = new GraphView({
    pickState: (state) => this.pickState(state),
    pickTransition: (transition) =>
      void ask('focusOfTransition', this.place.block, transition).then((focus) => this.pick(focus), this.fail),
    zoomed: (zoom) => {
      this.place.zoom = zoom;
      save();
    },
  });
  private readonly matrix = new MatrixView((cell) => this.pick({ block: this.place.block, ...cell }));
  private readonly stage = new Stage(this.graph, this.matrix);
  private readonly details = new Details({
    pick: (focus) => this.pick(focus),
    jump: (focus, direction) => send({ type: 'jump', focus, direction }),
  });
  private readonly stepper = new Stepper({
    goTo: (position) => {
      this.steppedTo = position;
      return this.render();
    },
    turn: (direction) => this.change({ direction, position: 0, isFocusNew: true }),
  });
  private readonly parts: PartsView = new PartsView((part, index) => {
    ask('fields', this.place.block, part, String(index)).then((page) => page && this.parts.show(page), this.fail);
  });
  private readonly search = new Search({
    find: (text) => ask('findStates', this.place.block, text),
    pickState: (state) => this.pickState(state),
    fail: this.fail,
  });
  private readonly toolbar = new Toolbar(this.search.element, {
    showTab: (tab) => {
      saved.tab = tab;
      this.change({ isFocusNew: true });
    },
    showBlock: (block) => {
      this.steppedTo = 0;
      this.change(startOf(block));
    },
    showOverview: () => this.change({ centre: undefined, zoom: undefined }),
    turnPage: (which, page) => this.turnPage(which, page),
    toggleSink: () => {
      saved.sink = !saved.sink;
      this.change({ zoom: undefined });
    },
    fit: () => this.graph.fit(),
    export: () => send({ type: 'export', block: this.place.block, request: pictureRequest(this.place) }),
  });
  readonly element = h(
    'main',
    { class: 'explorer' },
    ...[this.toolbar, this.stage, this.stepper, this.details, this.parts].map((part) => part.element),
  );

  constructor(private readonly events: { fail(error: unknown): void; rendered(): void }) {
    this.parts.element.open = saved.showsParts;
    this.parts.element.addEventListener('toggle', () => {
      saved.showsParts = this.parts.element.open;
      save();
    });
    narrow.addEventListener('change', () => void this.render());
  }

  open({ key, title, summary, focus }: Subject & { kind: 'ready' }): void {
    this.place = enter(key);
    this.blocks = summary.blocks;
    this.toolbar.showSubject(title, summary);
    if (focus) this.hear(focus);
    else if (this.place.focus) send({ type: 'restore', focus: this.place.focus });
    void this.render();
  }

  close(): void {
    this.stepper.pause();
    this.search.close();
    this.stage.forget();
    this.blocks = [];
    this.steppedTo = undefined;
  }

  /** Another view moved the focus, or told us our own. */
  hear(focus: Focus): void {
    if (JSON.stringify(focus) !== JSON.stringify(this.place.focus)) this.follow(focus);
  }

  private follow(focus: Focus): void {
    this.stepper.pause();
    this.steppedTo = undefined;
    this.change({ ...(focus.block !== this.place.block && startOf(focus.block)), focus, isFocusNew: true });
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
    if (!this.stage.drawing?.isWhole) this.change({ centre: { state }, zoom: undefined });
    this.pick({ block: this.place.block, state });
  }

  private turnPage(...[which, page]: Parameters<ToolbarEvents['turnPage']>): void {
    if (which === 'matrixPage') return this.change({ matrixPage: page });
    const { centre } = this.stage.drawing ?? {};
    if (!centre) return;
    const pages = { enteringPage: centre.entering.page, leavingPage: centre.leaving.page, [which]: page };
    this.change({ centre: { state: centre.state, ...pages } });
  }

  private async renderNow(): Promise<void> {
    const { place, steppedTo } = this;
    const { block, direction, focus: before } = place;
    const method = this.blocks.at(block)?.method;
    if (!method) return;
    this.steppedTo = undefined;
    this.element.classList.toggle('is-stored', method === 'stored');
    if (method === 'stored') {
      this.toolbar.show(saved, place, false, undefined, undefined);
      this.events.rendered();
      return;
    }

    const step = place.isFocusNew ? before?.step : undefined;
    const frame = await ask('frame', block, direction, steppedTo ?? (step === undefined ? place.position : { step }));
    // The place has moved on meanwhile, and another render is due.
    if (block !== place.block || direction !== place.direction || before !== place.focus) return;
    place.position = frame.position;
    if (steppedTo !== undefined) {
      Object.assign(place, { focus: frame.focus, isFocusNew: true });
      send({ type: 'step', focus: frame.focus });
    }
    const { focus, isFocusNew } = place;
    // Until something is selected, the start state's table is shown.
    const detailed = focus ?? frame.focus;
    const details = await ask('stateDetails', detailed);
    const followed = isFocusNew && focus ? { ...focus, lit: details.lit } : undefined;
    const drawing = saved.tab === 'graph' ? await this.stage.showGraph(place, followed) : undefined;
    const matrix = drawing ? undefined : await this.stage.showMatrix(place, followed && details.table?.context);
    if (focus === place.focus && direction === place.direction) place.isFocusNew = false;

    // In the middle of a codeword the decoder does not know the transition yet.
    const bitsDone = frame.step && frame.step.step === focus?.step ? frame.bitsDone : Infinity;
    const taken = bitsDone >= (frame.step?.codeword.length ?? 0) ? details : undefined;
    this.graph.light(focus?.state, taken?.lit ?? [], taken?.target);
    this.matrix.light(focus && { ...focus, entry: taken && focus.entry });
    this.toolbar.show(saved, place, method === 'paper', drawing, matrix);
    this.details.show(detailed, details, bitsDone);
    if (!this.hasSteppedAgain()) this.stepper.show(frame, direction);
    this.parts.showAll(frame.parts);
    save();
    this.events.rendered();
  }

  /** Then the slider is already further on, and must not be pulled back. */
  private hasSteppedAgain(): boolean {
    return this.steppedTo !== undefined;
  }
}
