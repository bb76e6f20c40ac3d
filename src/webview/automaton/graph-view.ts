// Shows Graphviz's picture, with pan, zoom and selection by mouse or keyboard.
import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom, zoomIdentity, zoomTransform } from 'd3-zoom';
import type { Drawing } from '../../protocol/automaton';
import { fill, h, onKeys, setActive, svg } from '../dom';

export interface Zoom {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

export interface GraphEvents {
  pickState(state: number): void;
  pickTransition(transition: number): void;
  /** With no zoom, the picture fits the view. */
  zoomed(zoom: Zoom | undefined): void;
}

const MAX_FIT_SCALE = 1.8;
const PAN_PIXELS = 40;
const HELP = 'Automaton. Arrow keys move, Enter selects, Shift with an arrow pans, plus and minus zoom, 0 fits.';

/** Makes each line of a shared arrow's label stand for its own transition. */
function separateLabels(arrow: Element): void {
  const numbers = arrow.id.slice(1).split('_');
  const lines = [...arrow.querySelectorAll('text')].filter((line) => line.textContent.trim() !== '');
  lines.forEach((line, index) => arrow.append(svg('g', { id: `t${numbers[index]}` }, line)));
}

export class GraphView {
  private readonly layer = svg('g');
  readonly element = h(
    'div',
    { class: 'graph', tabindex: 0, role: 'listbox', 'aria-label': HELP },
    svg('svg', { role: 'none' }, this.layer),
  );
  private readonly selection = select(this.element);
  private readonly behaviour = zoom<HTMLDivElement, unknown>().scaleExtent([0.1, 8]).clickDistance(4);
  private size = { width: 1, height: 1 };
  private isFitted = true;
  private items: Element[] = [];

  constructor(private readonly events: GraphEvents) {
    this.behaviour.on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLDivElement, unknown>) => {
      this.layer.setAttribute('transform', transform.toString());
      if (sourceEvent) this.keepZoom();
    });
    this.selection.call(this.behaviour).on('dblclick.zoom', null);
    new ResizeObserver(() => this.isFitted && this.applyFit()).observe(this.element);
    this.element.addEventListener('click', ({ target }) => this.pick((target as Element).closest('[role=option]')));
    const arrow = (x: number, y: number) => (event: KeyboardEvent) => {
      if (!event.shiftKey) {
        this.move(x + y);
        return;
      }
      this.behaviour.translateBy(this.selection, -x * PAN_PIXELS, -y * PAN_PIXELS);
      this.keepZoom();
    };
    const scale = (factor: number) => () => {
      this.behaviour.scaleBy(this.selection, factor);
      this.keepZoom();
    };
    onKeys(this.element, {
      ArrowLeft: arrow(-1, 0),
      ArrowRight: arrow(1, 0),
      ArrowUp: arrow(0, -1),
      ArrowDown: arrow(0, 1),
      '+': scale(1.25),
      '=': scale(1.25),
      '-': scale(0.8),
      '0': () => this.fit(),
      Enter: () => this.pick(this.element.querySelector('.active')),
    });
  }

  show(drawing: Drawing, keptZoom: Zoom | undefined): void {
    const picture = new DOMParser().parseFromString(drawing.svg, 'image/svg+xml').documentElement;
    const [, , width, height] = (picture.getAttribute('viewBox') ?? '').split(' ').map(Number);
    this.size = { width, height };
    for (const unwanted of picture.querySelectorAll('title, .graph > polygon')) unwanted.remove();
    picture.querySelector('.graph')?.removeAttribute('class');
    fill(this.layer, ...picture.children);
    // A line is too thin to click.
    for (const line of this.layer.querySelectorAll('.edge > path'))
      line.after(svg('path', { class: 'hit', d: line.getAttribute('d') ?? '' }));
    for (const arrow of this.layer.querySelectorAll('.edge[id^=t][id*=_]')) separateLabels(arrow);

    const label = (selector: string, text: string): Element[] =>
      [...this.layer.querySelectorAll(selector)].map((item) => {
        item.setAttribute('role', 'option');
        item.setAttribute('aria-label', text);
        item.prepend(svg('title', {}, text));
        return item;
      });
    this.items = [
      ...drawing.states.flatMap(([state, name]) => label(`#s${state}, #s${state}in`, `State ${name}`)),
      ...drawing.transitions.flatMap(([transition, description]) => label(`#t${transition}`, description)),
    ];
    setActive(this.element, undefined);
    this.isFitted = !keptZoom;
    if (keptZoom) this.applyZoom(keptZoom);
    else this.applyFit();
  }

  light(state: number | undefined, transitions: number[], target: number | undefined): void {
    for (const item of this.items) {
      const number = parseInt(item.id.slice(1));
      const isState = item.id.startsWith('s');
      item.setAttribute('aria-selected', String(isState ? number === state : transitions.includes(number)));
      item.classList.toggle('target', item.id === `s${target ?? ''}`);
    }
  }

  fit(): void {
    this.isFitted = true;
    this.applyFit();
    this.events.zoomed(undefined);
  }

  private applyFit(): void {
    const { clientWidth, clientHeight } = this.element;
    const { width, height } = this.size;
    const k = Math.min(MAX_FIT_SCALE, clientWidth / width, clientHeight / height);
    if (k > 0) this.applyZoom({ k, x: (clientWidth - k * width) / 2, y: (clientHeight - k * height) / 2 });
  }

  private applyZoom({ x, y, k }: Zoom): void {
    this.behaviour.transform(this.selection, zoomIdentity.translate(x, y).scale(k));
  }

  private keepZoom(): void {
    const { x, y, k } = zoomTransform(this.element);
    this.isFitted = false;
    this.events.zoomed({ x, y, k });
  }

  private move(by: number): void {
    const current = this.items.findIndex((item) => item.classList.contains('active'));
    setActive(this.element, this.items.at(current < 0 ? 0 : (current + by) % this.items.length));
  }

  private pick(item: Element | null): void {
    if (!item) return;
    setActive(this.element, item);
    const number = parseInt(item.id.slice(1));
    if (item.id.startsWith('s')) this.events.pickState(number);
    else this.events.pickTransition(number);
  }
}
