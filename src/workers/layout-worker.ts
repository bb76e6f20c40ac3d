import { instance } from '@viz-js/viz';
import { type Layout, tikzOf } from '../explain/automaton/tikz';
import { serve } from './serve';

export interface Room {
  readonly width: number;
  readonly height: number;
}

/** Below this scale, labels get hard to read. */
const LEGIBLE = 0.8;
/** Left to right is the usual way to draw an automaton, so top to bottom has to be clearly larger. */
const CLEAR_GAIN = 1.15;

const graphviz = instance();

function scaleToFit(svg: string, room: Room): number {
  const [, , width, height] = (/viewBox="([^"]*)"/.exec(svg)?.[1] ?? '').split(' ').map(Number);
  return Math.min(room.width / width, room.height / height);
}

const api = {
  /** Given the room that it will be shown in, a long chain of states may be turned to run downwards. */
  async svg(dot: string, room?: Room): Promise<string> {
    const viz = await graphviz;
    const across = viz.renderString(dot, { format: 'svg' });
    if (!room || scaleToFit(across, room) >= LEGIBLE) return across;
    const down = viz.renderString(dot.replace('rankdir=LR', 'rankdir=TB'), { format: 'svg' });
    return scaleToFit(down, room) > CLEAR_GAIN * scaleToFit(across, room) ? down : across;
  },

  tikz: async (dot: string): Promise<string> => tikzOf((await graphviz).renderJSON(dot) as Layout),
};

export type LayoutApi = typeof api;
serve(api);
