// A tree to its description and back. The kernel takes a record for each node, parents first.
import { corrupt } from '../errors';
import { withArena } from '../wasm/arena';
import {
  ABSENT,
  ENDS_EARLY,
  INCOMPLETE_CODE,
  KEYS,
  MAX_CODE_LENGTH,
  MAX_ENTRIES,
  MAX_NODES,
  RECORD,
  TOO_MANY_ENTRIES,
  TOO_MANY_NODES,
} from './constants';
import { kernel } from './describe.kernel.generated';
import { countSymbols, listNodes, type Tree, type TreeNode } from './tree';

/** What the reader knows before the description starts. */
export interface TreeShape {
  readonly order: number;
  readonly byLevel: boolean;
  readonly alphabetSize: number;
}

const MAX_BYTES_PER_DECISION = 4;

const FAULTS: Record<number, string> = {
  [ENDS_EARLY]: "a block's tables end too early",
  [TOO_MANY_NODES]: `a block has more than ${MAX_NODES} tables`,
  [TOO_MANY_ENTRIES]: `a block has more than ${MAX_ENTRIES} codewords`,
  [INCOMPLETE_CODE]: 'a table is not a complete prefix code',
};

function lengthOrFault(result: number): number {
  if (result < 0) throw corrupt(FAULTS[result]);
  return result;
}

export function writeTree({ root, order, byLevel }: Tree, alphabetSize: number): Uint8Array {
  const nodes = listNodes(root);
  const mostDecisions = KEYS + nodes.length * RECORD + countSymbols(nodes) * MAX_CODE_LENGTH;
  return withArena((arena) => {
    const records = arena.reserve(nodes.length * RECORD);
    const out = arena.reserve(mostDecisions * MAX_BYTES_PER_DECISION);
    nodes.forEach(({ symbols, lengths, children }, index) => {
      const record = arena.bytes(records + index * RECORD, RECORD);
      record.fill(ABSENT, 0, KEYS).fill(0, KEYS);
      symbols.forEach((symbol, entry) => (record[symbol] = lengths[entry]));
      for (const { key } of children) record[KEYS + key] = 1;
    });
    const result = arena.load(kernel).describeTree(records, nodes.length, order, byLevel, alphabetSize, out, 0);
    return arena.bytes(out, lengthOrFault(result)).slice();
  });
}

function tableOf(record: Uint8Array): Pick<TreeNode, 'symbols' | 'lengths'> {
  const symbols: number[] = [];
  for (let symbol = 0; symbol < KEYS; symbol++) if (record[symbol] !== ABSENT) symbols.push(symbol);
  return { symbols, lengths: symbols.map((symbol) => record[symbol]) };
}

function nodesOf(records: Uint8Array): TreeNode {
  let next = 0;
  const readNode = (key: number): TreeNode => {
    const record = records.subarray(RECORD * next, RECORD * ++next);
    const node: TreeNode = { key, ...tableOf(record), children: [] };
    const isChild = record.subarray(KEYS);
    for (let child = isChild.indexOf(1); child >= 0; child = isChild.indexOf(1, child + 1)) {
      node.children.push(readNode(child));
    }
    return node;
  };
  return readNode(0);
}

export function readTree(description: Uint8Array, { order, byLevel, alphabetSize }: TreeShape): Tree {
  return withArena((arena) => {
    const bytes = arena.copy(description);
    const records = arena.reserve(MAX_NODES * RECORD);
    const result = arena.load(kernel).describeTree(records, 0, order, byLevel, alphabetSize, bytes, description.length);
    if (lengthOrFault(result) !== description.length) throw corrupt("a block's tables have bytes left over");
    return { root: nodesOf(arena.bytes(records, MAX_NODES * RECORD)), order, byLevel };
  });
}
