// Questions about the sorted rows of one block. A block of format 1 has no answers.
import type { Focus } from '../automaton/focus';
import { sortWindow, type SortWindow, type WindowRequest } from '../sort/rows';
import { RunTrace } from '../traces/run-trace';
import type { Analysed } from './analysed';
import { focusOfStep } from './editor-queries';

export const SORT_QUERIES = {
  sortWindow({ analysis }: Analysed, focus: Focus, request: WindowRequest): SortWindow | undefined {
    const trace = analysis.trace(focus.block);
    return trace instanceof RunTrace ? sortWindow(trace, focus, request) : undefined;
  },

  focusOfRow({ analysis }: Analysed, block: number, row: number): Focus | undefined {
    const trace = analysis.trace(block);
    if (!(trace instanceof RunTrace)) return undefined;
    return { ...focusOfStep(trace, block, trace.stepOfRow[row]), offset: trace.offsetOfPlace(trace.placeOfRow(row)) };
  },
};
