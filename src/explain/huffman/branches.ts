// A table's codewords as a tree, and the part of that tree that fits a picture.
import type { TableRow } from '../tables/contexts';

export interface Branch {
  readonly weight: number;
  /** The symbols under it, and the names of the first few. */
  readonly size: number;
  readonly names: string[];
  /** Only on a leaf. */
  readonly row?: TableRow;
  /** By bit. A lone symbol's code has no branch for 1. */
  readonly children: Branch[];
}

const NAMED_SYMBOLS = 3;

export function leaf(row: TableRow): Branch {
  return { weight: row.count, size: 1, names: [row.name], row, children: [] };
}

export function fork(children: Branch[]): Branch {
  return {
    weight: children.reduce((sum, child) => sum + child.weight, 0),
    size: children.reduce((sum, child) => sum + child.size, 0),
    names: children.flatMap((child) => child.names).slice(0, NAMED_SYMBOLS),
    children,
  };
}

export function treeOf(rows: TableRow[], depth = 0): Branch {
  if (rows[0].codeword.length === depth) return leaf(rows[0]);
  const halves = ['0', '1'].map((bit) => rows.filter((row) => row.codeword[depth] === bit));
  return fork(halves.filter((half) => half.length > 0).map((half) => treeOf(half, depth + 1)));
}

/** The root, and each branch that these bits lead to from it. */
export function along(root: Branch, bits: string): Branch[] {
  const passed = [root];
  for (const bit of bits) passed.push(passed[passed.length - 1].children[Number(bit)]);
  return passed;
}

/**
 * The forks to draw open, so that the tree has at most so many tips and levels: those along `bits`, which the caller
 * keeps short enough, and then the heaviest. Every other fork is a tip, folded.
 */
export function unfold(root: Branch, bits: string, limits: { tips: number; levels: number }): Set<Branch> {
  const onPath = new Set(along(root, bits));
  const open = new Set<Branch>();
  let folded = [{ branch: root, level: 0 }];
  for (let tips = 1; ;) {
    const rank = (branch: Branch): number => (onPath.has(branch) ? root.weight + 1 : branch.weight);
    folded = folded.filter(({ branch, level }) => !branch.row && level < limits.levels);
    const next = folded.sort((a, b) => rank(a.branch) - rank(b.branch)).pop();
    if (!next || (tips += next.branch.children.length - 1) > limits.tips) return open;
    open.add(next.branch);
    folded.push(...next.branch.children.map((branch) => ({ branch, level: next.level + 1 })));
  }
}
