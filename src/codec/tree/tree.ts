import type { Tables } from '../coding/tables';
import { KEYS, LEVEL_COUNT, MAX_CODE_LENGTH } from './constants';
import { HISTORY, type Symbols } from './symbols';

/** A context and its table. Its children are the contexts that look one step further back. */
export interface TreeNode {
  /** The step from the parent to here. */
  readonly key: number;
  /** Ascending, and never empty. */
  readonly symbols: number[];
  readonly lengths: number[];
  /** Ascending by key. */
  readonly children: TreeNode[];
}

export interface Tree {
  readonly root: TreeNode;
  /** The most steps from the root to a node. */
  readonly order: number;
  /** Whether the first step reads the level. Every other step reads one more symbol, nearest first. */
  readonly byLevel: boolean;
}

/** A tree in flat arrays, for coding. Contexts are numbered parents first, and the root is 0. */
export interface TreeCode {
  readonly order: number;
  readonly byLevel: boolean;
  readonly tables: Tables;
  readonly parent: Int32Array;
  readonly key: Uint16Array;
  /**
   * The way from a history to its context, in rows of `KEYS` cells. Start in the level's row (the first
   * where there are no levels), at the cell of the last symbol. A cell holds the context, or ~offset of
   * the row in which to look up the symbol before.
   */
  readonly steps: Int32Array;
}

export function listNodes(node: TreeNode, list: TreeNode[] = []): TreeNode[] {
  list.push(node);
  for (const child of node.children) listNodes(child, list);
  return list;
}

export function countSymbols(nodes: TreeNode[]): number {
  return nodes.reduce((sum, node) => sum + node.symbols.length, 0);
}

export function heightOf(node: TreeNode): number {
  return node.children.reduce((most, child) => Math.max(most, 1 + heightOf(child)), 0);
}

/** Canonical codewords: shorter ones first, and among equals the lower symbol first. */
function assignCodewords(lengths: number[], codeword: Float64Array, first: number): void {
  const next = new Array<number>(MAX_CODE_LENGTH + 2).fill(0);
  for (const length of lengths) next[length + 1]++;
  for (let length = 1; length <= MAX_CODE_LENGTH; length++) next[length] = (next[length - 1] + next[length]) << 1;
  lengths.forEach((length, index) => (codeword[first + index] = next[length]++));
}

/** @param rows the nodes that a search can start in; the inner nodes below them are appended */
function buildSteps(rows: TreeNode[], contextOf: (node: TreeNode) => number): Int32Array {
  const inner = rows.flatMap((row) => listNodes(row).slice(1)).filter((node) => node.children.length > 0);
  const steps = new Int32Array((rows.length + inner.length) * KEYS);
  for (let row = 0; row < rows.length; row++) {
    steps.fill(contextOf(rows[row]), row * KEYS, (row + 1) * KEYS);
    for (const child of rows[row].children) {
      steps[row * KEYS + child.key] = child.children.length > 0 ? ~((rows.push(child) - 1) * KEYS) : contextOf(child);
    }
  }
  return steps;
}

export function compileTree({ root, order, byLevel }: Tree): TreeCode {
  const nodes = listNodes(root);
  const numbers = new Map(nodes.map((node, context) => [node, context]));
  const contextOf = (node: TreeNode): number => numbers.get(node) ?? 0;
  const entryCount = countSymbols(nodes);
  const tables: Tables = {
    first: new Int32Array(nodes.length + 1),
    symbol: new Uint16Array(entryCount),
    length: new Uint8Array(entryCount),
    codeword: new Float64Array(entryCount),
  };
  const parent = new Int32Array(nodes.length);
  nodes.forEach((node, context) => {
    const first = tables.first[context];
    tables.first[context + 1] = first + node.symbols.length;
    tables.symbol.set(node.symbols, first);
    tables.length.set(node.lengths, first);
    assignCodewords(node.lengths, tables.codeword, first);
    for (const child of node.children) parent[contextOf(child)] = context;
  });
  const levelNode = (level: number): TreeNode =>
    root.children.find((child) => child.key === level) ?? { ...root, children: [] };
  const steps = buildSteps(
    byLevel ? Array.from({ length: LEVEL_COUNT }, (_, level) => levelNode(level)) : [root],
    contextOf,
  );
  return { order, byLevel, tables, parent, steps, key: Uint16Array.from(nodes, (node) => node.key) };
}

/** The context of the symbol at `padded[at]`. */
export function contextAt(steps: Int32Array, padded: Uint16Array, levels: Uint16Array | undefined, at: number): number {
  let step = steps[(levels ? levels[at] * KEYS : 0) + padded[at - 1]];
  for (let back = at - 2; step < 0; back--) step = steps[~step + padded[back]];
  return step;
}

/** The entry that codes each symbol. The encoder writes these, and the views show them. */
export function traceEntries(
  { steps, tables, parent }: TreeCode,
  { padded, levels }: Symbols,
  entries: Int32Array,
): Int32Array {
  const entryOf = new Int32Array(parent.length * KEYS);
  for (let context = 0; context < parent.length; context++) {
    for (let entry = tables.first[context]; entry < tables.first[context + 1]; entry++)
      entryOf[context * KEYS + tables.symbol[entry]] = entry;
  }
  for (let at = HISTORY; at < padded.length; at++) {
    entries[at - HISTORY] = entryOf[contextAt(steps, padded, levels, at) * KEYS + padded[at]];
  }
  return entries;
}
