import { dotLines } from '../explain/automaton/dot';
import { heaviest, WHOLE_TRANSITIONS } from '../explain/automaton/excerpt';
import { invalidArgument } from '../codec/errors';
import { type AutomatonOptions, checkSinkSize, lazyAutomaton, paperGraphOf } from '../explain/reports/automaton';
import type { LayoutApi } from '../workers/layout-worker';
import { Thread } from '../workers/thread';
import { json } from './format';
import { print, readForAnalysis } from './io';

export const FORMATS = ['dot', 'svg', 'json'] as const;

interface AutomatonFlags extends AutomatonOptions {
  readonly format: (typeof FORMATS)[number];
  readonly limit?: number;
}

export async function automatonCommand(file: string, flags: AutomatonFlags): Promise<void> {
  const { format, sink, limit = format === 'svg' ? WHOLE_TRANSITIONS : undefined } = flags;
  if (format === 'json' && limit !== undefined)
    throw invalidArgument('--limit is for dot and svg; json is always complete');
  const input = await readForAnalysis(file);
  if (format === 'json') return print(json(lazyAutomaton(input, flags)));

  const graph = paperGraphOf(input, flags.order);
  if (limit === undefined) {
    if (sink) checkSinkSize(graph);
    return print(dotLines(graph, { sink, everyLabel: true }));
  }
  const lines = dotLines(graph, { transitions: heaviest(graph, limit), sink, caption: true });
  return print(format === 'dot' ? lines : [await new Thread<LayoutApi>('layout').call('svg', [[...lines].join('')])]);
}
