// The paper's Algorithm 1 at one of its merges. The merges are the codec's own; this only keeps the list.
import { mergeNodes } from '../../codec/coding/huffman';
import type { TableRow } from '../tables/contexts';
import { type Branch, fork, leaf } from './branches';

export interface Merge {
  /** The list as this merge finds it, and as it leaves it, with the new node last. */
  readonly before: Branch[];
  readonly after: Branch[];
  /** Those that got 0 and 1. */
  readonly taken: Branch[];
  /** Those that are no heavier than one that was taken, and lost by coming later in the list. */
  readonly tied: Branch[];
}

/** @param number from 1 to one less than the rows; 0 gives the list as it starts */
export function mergeAt(rows: TableRow[], number: number): Merge {
  // Entries are numbered in alphabet order.
  const nodes = rows.toSorted((a, b) => a.entry - b.entry).map(leaf);
  if (number === 0) return { before: nodes, after: nodes, taken: [], tied: [] };
  const children = mergeNodes(nodes.map((node) => node.weight)).slice(0, 2 * number);
  for (let at = 0; at < children.length; at += 2) nodes.push(fork([nodes[children[at]], nodes[children[at + 1]]]));

  const gone = new Set(children.slice(0, -2));
  const before = nodes.slice(0, -1).filter((_, node) => !gone.has(node));
  const merged = nodes[nodes.length - 1];
  const taken = merged.children;
  const left = before.filter((node) => !taken.includes(node));
  const heavier = Math.max(...taken.map((node) => node.weight));
  return { before, after: [...left, merged], taken, tied: left.filter((node) => node.weight === heavier) };
}
