// A tree to its description and back. The kernel takes a record for each node, parents first: every symbol's
// code length, and then for every key whether the node has that child.
import { corrupt } from '../errors';
import { Arena } from '../wasm/kernels';
import { MAX_CODE_LENGTH } from './code-lengths';
import { KEYS } from './symbols';
import { countSymbols, listNodes, MAX_ENTRIES, MAX_NODES, type Tree, type TreeNode } from './tree';

/** What the reader knows before the description starts. */
export interface TreeShape {
  readonly order: number;
  readonly byLevel: boolean;
  readonly alphabetSize: number;
}

const RECORD = 2 * KEYS;
const ABSENT = MAX_CODE_LENGTH + 1;
const MAX_BYTES_PER_DECISION = 4;

/** What the kernel's results -1, -2 and so on mean. */
const FAULTS = [
  "a block's tables end too early",
  `a block has more than ${MAX_NODES} tables`,
  `a block has more than ${MAX_ENTRIES} codewords`,
  'a table is not a complete prefix code',
];

function lengthOrFault(result: number): number {
  if (result < 0) throw corrupt(FAULTS[~result]);
  return result;
}

export function writeTree({ root, order, byLevel }: Tree, alphabetSize: number): Uint8Array {
  const nodes = listNodes(root);
  const mostDecisions = KEYS + nodes.length * RECORD + countSymbols(nodes) * MAX_CODE_LENGTH;
  const arena = new Arena();
  const records = arena.reserve(nodes.length * RECORD);
  const out = arena.reserve(mostDecisions * MAX_BYTES_PER_DECISION);
  nodes.forEach(({ symbols, lengths, children }, index) => {
    const record = arena.bytes(records + index * RECORD, RECORD);
    record.fill(ABSENT, 0, KEYS).fill(0, KEYS);
    symbols.forEach((symbol, entry) => (record[symbol] = lengths[entry]));
    for (const { key } of children) record[KEYS + key] = 1;
  });
  const result = arena.kernels.describeTree(records, nodes.length, order, byLevel, alphabetSize, out, 0);
  return arena.bytes(out, lengthOrFault(result)).slice();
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
  const arena = new Arena();
  const bytes = arena.copy(description);
  const records = arena.reserve(MAX_NODES * RECORD);
  const result = arena.kernels.describeTree(records, 0, order, byLevel, alphabetSize, bytes, description.length);
  if (lengthOrFault(result) !== description.length) throw corrupt("a block's tables have bytes left over");
  return { root: nodesOf(arena.bytes(records, MAX_NODES * RECORD)), order, byLevel };
}
