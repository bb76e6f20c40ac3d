import { sizeOfSvg } from '../../../explain/automaton/room';
import type { Drawing } from '../../../protocol/automaton';
import { type Item, type Scene, underlay } from './scene';

export function graphvizScene({ svg = '', states, arrows }: Drawing): Scene {
  const picture = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  for (const unwanted of picture.querySelectorAll('title, .graph > polygon')) unwanted.remove();
  picture.querySelector('.graph')?.removeAttribute('class');
  for (const line of picture.querySelectorAll('.edge[id^=t] > path')) underlay(line);
  const itemsFor = (id: string, what: Omit<Item, 'element'>): Item[] =>
    [...picture.querySelectorAll(`#${id}`)].map((element) => ({ element, ...what }));
  const items = [
    ...states.flatMap((state) => itemsFor(`s${state.state}`, { state })),
    ...arrows.flatMap((arrow) => itemsFor(`t${arrow.transitions[0]}`, { arrow })),
  ];
  return { content: [...picture.children], size: sizeOfSvg(svg), maxScale: 1.6, items };
}
