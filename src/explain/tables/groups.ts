import { memo } from '../traces/memo';
import type { Trace } from '../traces/trace';

/** Dearest first. A group is known by its place in this list. */
export const groupsOf = memo((trace: Trace) => [...trace.groups()].sort((a, b) => b.bits - a.bits));
