// Lays out one state's fan: a row for each arrow, with its label along it. Graphviz would take twice the room.
import { CENTRE_ROWS, FAN_ROW_PIXELS as ROW, ONWARD_ROWS, type Page } from '../../../explain/automaton/fan';
import type { DrawnArrow, DrawnState, Picture } from '../../../explain/automaton/picture';
import { LEGIBLE_SCALE } from '../../../explain/automaton/room';
import { SINK } from '../../../explain/words/names';
import { svg } from '../../dom';
import { shortened, textWidth } from '../measure';
import { pageText } from '../pager';
import { describe, type Item, type Scene, underlay } from './scene';

type Fan = NonNullable<Picture['fan']>;
type Point = readonly [x: number, y: number];

const RADIUS = 13;
const HEAD = 8;
const MARGIN = 6;
/** The run in which an arrow bends from the centre to its row. */
const BEND = { stacked: 14, beside: 40 };
const PAGER_WIDTH = 150;
const NAME_PADDING = 7;
const LEAST_NAME_ROOM = 44;

function halfWidth(name: string): number {
  const width = textWidth(name, 14);
  return width <= 19 ? RADIUS : width / 2 + NAME_PADDING;
}

function stateShape({ name, isFinal, isSymbol }: Partial<DrawnState> & { name: string }, [x, y]: Point): SVGElement {
  const outline = (inset: number): SVGElement => {
    const [across, down] = [halfWidth(name) - inset, RADIUS - inset];
    return svg('rect', { x: x - across, y: y - down, width: 2 * across, height: 2 * down, rx: down });
  };
  const label = svg('text', { x, y: y + 5, 'text-anchor': 'middle', 'font-size': 14 }, name);
  return svg('g', { class: `node ${isSymbol ? 'symbol' : ''}` }, outline(0), isFinal && outline(-2), label);
}

/** @param path stops `HEAD` short of `tip`, heading right or down */
function arrowShape(path: string, width: number, tip: Point, heading: 'right' | 'down', label: SVGElement): SVGElement {
  const wing = 2.5 + width / 2;
  const transform = `translate(${tip.join()}) rotate(${heading === 'right' ? 0 : 90})`;
  const head = svg('polygon', { points: `0,0 ${-HEAD},${-wing} ${-HEAD},${wing}`, transform });
  const line = svg('path', { d: path, fill: 'none', 'stroke-width': width });
  const shape = svg('g', { class: 'edge' }, line, head, label);
  underlay(line);
  return shape;
}

function labelShape(text: string, [x, y]: Point, anchor: 'start' | 'end'): SVGElement {
  return svg('text', { x, y, 'text-anchor': anchor, 'font-size': 12 }, text);
}

class FanLayout {
  readonly content: Element[] = [];
  readonly items: Item[] = [];
  readonly size: Scene['size'];
  private readonly centre: Point;
  private readonly centreHalf: number;
  /** For the name of a state at the far end of an arrow. */
  private readonly nameRoom: number;
  /** Where the states at the far ends of arrows begin on the right, and end on the left. */
  private readonly right: number;
  private readonly left: number;

  constructor(
    private readonly picture: Picture,
    private readonly fan: Fan,
    roomWidth: number,
  ) {
    const { entering, leaving, onward, isStacked, sinkLabel } = fan;
    const outward = [...leaving.arrows, ...(onward ? [onward] : [])];
    const [onLeft, onRight] = isStacked ? [[], [...entering.arrows, ...outward]] : [entering.arrows, outward];
    const labelsWidth = (arrows: DrawnArrow[], ...more: string[]): number => {
      const labels = [...arrows.flatMap((arrow) => [arrow.label, ...arrow.labels.map(([short]) => short)]), ...more];
      return Math.max(56, ...labels.map((label) => textWidth(label, 12))) + HEAD + 10;
    };
    const statesWidth = (arrows: DrawnArrow[]): number =>
      2 * Math.max(RADIUS, ...arrows.map((arrow) => halfWidth(this.farEnd(arrow).name)));

    const spare = roomWidth / LEGIBLE_SCALE - labelsWidth(onRight) - 2 * MARGIN;
    const forEach = isStacked ? spare - RADIUS - BEND.stacked : (spare - labelsWidth(onLeft) - 2 * BEND.beside) / 3;
    this.nameRoom = Math.max(LEAST_NAME_ROOM, forEach - 2 * NAME_PADDING);
    const hub = this.stateOf(
      fan.state,
      isStacked ? roomWidth - 40 - (entering.total > entering.size ? PAGER_WIDTH : 0) : undefined,
    );
    this.centreHalf = halfWidth(hub.name);
    this.left = MARGIN + statesWidth(onLeft);
    const centreX = this.centreHalf + (isStacked ? MARGIN : this.left + labelsWidth(onLeft) + BEND.beside);
    const bent = isStacked ? MARGIN + RADIUS + BEND.stacked : centreX + this.centreHalf + BEND.beside;
    const labelled = bent + labelsWidth(onRight, sinkLabel ?? '');
    // Spare width makes the rows longer, up to a point.
    this.right = Math.max(labelled, Math.min(labelled + 50, roomWidth - statesWidth(onRight) - 4 * MARGIN));

    const pagerRows = ({ size, total }: Page): number => (total > size ? 0.7 : 0);
    const rowsIn = entering.arrows.length;
    const rowsOut = leaving.arrows.length + (onward ? ONWARD_ROWS : 0) + (sinkLabel ? 1 : 0);
    const middle = isStacked ? rowsIn + 0.5 : Math.max(1, rowsIn, rowsOut) / 2;
    const [topIn, topOut] = isStacked ? [0, rowsIn + CENTRE_ROWS] : [middle - rowsIn / 2, middle - rowsOut / 2];
    const yOf = (row: number): number => MARGIN + row * ROW;
    this.centre = [centreX, yOf(middle)];

    this.addState(hub, this.centre);
    entering.arrows.forEach((arrow, row) => this.addEntering(arrow, yOf(topIn + row + 0.5)));
    const pagerX = Math.max(bent, centreX + this.centreHalf + 8);
    this.addPager('In', entering, isStacked ? [pagerX, yOf(middle) - 3] : [MARGIN, yOf(topIn + rowsIn + 0.4)]);
    let row = topOut + 0.5;
    for (const arrow of leaving.arrows) {
      const target = this.addLeaving(arrow, yOf(row++));
      if (onward?.from !== arrow.to) continue;
      this.addOnward(onward, target, yOf(row - 1 + ONWARD_ROWS));
      row += ONWARD_ROWS;
    }
    if (sinkLabel) this.addSink(sinkLabel, yOf(row));
    this.addPager('Out', leaving, [bent, yOf(topOut + rowsOut + 0.4)]);

    const pagersEnd = [
      pagerRows(entering) && isStacked ? pagerX + PAGER_WIDTH : 0,
      pagerRows(leaving) && bent + PAGER_WIDTH,
    ];
    const bottom = Math.max(topIn + rowsIn + pagerRows(entering), topOut + rowsOut + pagerRows(leaving), 1);
    this.size = {
      width: Math.max(this.right + statesWidth(onRight), centreX + this.centreHalf, ...pagersEnd) + MARGIN,
      height: yOf(bottom) + MARGIN / 2,
    };
  }

  private stateOf(wanted: number, room = this.nameRoom): DrawnState {
    const [found] = this.picture.states.filter(({ state }) => state === wanted);
    // A context's latest symbols say the most.
    return { ...found, name: shortened(found.name, 14, Math.max(room, this.nameRoom), 'end') };
  }

  private farEnd(arrow: DrawnArrow): DrawnState {
    return this.stateOf(this.fan.entering.arrows.includes(arrow) ? arrow.from : arrow.to);
  }

  private add(item: Item): void {
    this.items.push(item);
    this.content.push(item.element);
  }

  private addState(state: DrawnState, at: Point): Point {
    this.add({ element: stateShape(state, at), state });
    return at;
  }

  private addEntering(arrow: DrawnArrow, y: number): void {
    const { left, right, centre, centreHalf } = this;
    const source = this.farEnd(arrow);
    const half = halfWidth(source.name);
    const above = y - 4 - arrow.width / 2;
    if (this.fan.isStacked) {
      const tip: Point = [MARGIN + RADIUS, centre[1] - RADIUS - 1];
      const path = `M${right},${y}H${tip[0] + 9}Q${tip[0]},${y} ${tip[0]},${y + 9}V${tip[1] - HEAD}`;
      const label = labelShape(arrow.label, [right - HEAD - 4, above], 'end');
      this.add({ element: arrowShape(path, arrow.width, tip, 'down', label), arrow });
    } else {
      const tip: Point = [centre[0] - centreHalf - 1, centre[1]];
      const [from, to] = [tip[0] - BEND.beside - 6, tip[0] - HEAD];
      const path = `M${left},${y}H${from}C${to - 10},${y} ${from + 10},${tip[1]} ${to},${tip[1]}`;
      const label = labelShape(arrow.label, [left + 8, above], 'start');
      this.add({ element: arrowShape(path, arrow.width, tip, 'right', label), arrow });
    }
    this.addState(source, [this.fan.isStacked ? right + half : left - half, y]);
  }

  private shapeOut(text: string, width: number, y: number): SVGElement {
    const { right, centre, centreHalf } = this;
    const [trunk, side] = [MARGIN + RADIUS, centre[0] + centreHalf];
    const bend = this.fan.isStacked
      ? `M${trunk},${centre[1] + RADIUS}V${y - BEND.stacked}Q${trunk},${y} ${trunk + BEND.stacked},${y}`
      : `M${side},${centre[1]}C${side + 26},${centre[1]} ${side + 12},${y} ${side + BEND.beside},${y}`;
    const label = labelShape(text, [right - HEAD - 4, y - 4 - width / 2], 'end');
    return arrowShape(`${bend}H${right - HEAD - 1}`, width, [right - 1, y], 'right', label);
  }

  private addLeaving(arrow: DrawnArrow, y: number): Point {
    const target = this.farEnd(arrow);
    this.add({ element: this.shapeOut(arrow.label, arrow.width, y), arrow });
    return this.addState(target, [this.right + halfWidth(target.name), y]);
  }

  private addOnward(arrow: DrawnArrow, [, from]: Point, y: number): void {
    const target = this.farEnd(arrow);
    const tip: Point = [this.right + RADIUS, y - RADIUS - 1];
    const path = `M${tip[0]},${from + RADIUS}V${tip[1] - HEAD}`;
    const label = labelShape(arrow.label, [tip[0] - 9, (from + y) / 2 + 3], 'end');
    this.add({ element: arrowShape(path, arrow.width, tip, 'down', label), arrow });
    this.addState(target, [this.right + halfWidth(target.name), y]);
  }

  private addSink(label: string, y: number): void {
    const shapes = [this.shapeOut(label, 1, y), stateShape({ name: SINK }, [this.right + RADIUS, y])];
    for (const shape of shapes) shape.classList.add('sink');
    this.content.unshift(...shapes);
  }

  private addPager(title: 'In' | 'Out', pages: Page, [x, y]: Point): void {
    const { page, size, total } = pages;
    if (total <= size) return;
    const turners = [
      { name: 'heavier', to: page - 1, chevron: 'M12,-4L8,0L12,4' },
      { name: 'lighter', to: page + 1, chevron: 'M8,-4L12,0L8,4' },
    ];
    turners.forEach(({ name, to, chevron }, index) => {
      const element = svg(
        'g',
        { class: 'turner', transform: `translate(${x + 20 * index},${y})` },
        svg('rect', { y: -10, width: 20, height: 20, rx: 4 }),
        svg('path', { d: chevron }),
      );
      describe(element, `${title}: ${name}`);
      element.ariaDisabled = String(to < 0 || to * size >= total);
      this.add({ element, turn: title === 'In' ? { enteringPage: to } : { leavingPage: to } });
    });
    const text = labelShape(pageText(title, pages), [x + 44, y + 4], 'start');
    text.classList.add('pages');
    this.content.push(text);
  }
}

export function fanScene(picture: Picture, fan: Fan, roomWidth: number): Scene {
  const { content, items, size } = new FanLayout(picture, fan, roomWidth);
  return { content, items, size, maxScale: 1 };
}
