// The tree and its code lengths as a series of decisions. docs/format.md specifies every step.
import { bitLength } from '../coding/bits';
import { corrupt } from '../errors';
import { MAX_ORDER } from '../options';
import { MAX_CODE_LENGTH } from './code-lengths';
import { DecisionReader, type Decisions, DecisionWriter } from './decisions';
import { LEVEL_COUNT } from './levels';
import { KEYS } from './symbols';
import { listNodes, MAX_ENTRIES, MAX_NODES, type Tree, type TreeNode } from './tree';

/** What the reader knows before the description starts. */
export interface TreeShape {
  readonly order: number;
  readonly byLevel: boolean;
  readonly alphabetSize: number;
}

const ABSENT = MAX_CODE_LENGTH + 1;
const FULL = 1 << MAX_CODE_LENGTH;

let situationCount = 0;
/** Reserves a range of situations, and returns the function from coordinates to one of them. */
function situations(...[first = 1, second = 1, third = 1]: number[]): (a?: number, b?: number, c?: number) => number {
  const base = situationCount;
  situationCount += first * second * third;
  return (a = 0, b = 0, c = 0) => base + (a * second + b) * third + c;
}
const DEPTHS = MAX_ORDER;
const LENGTHS = ABSENT + 1;
const ROOT_KEY = KEYS;
// Each question's situations, from the coarsest to the finest.
const USED = [situations(), situations(2), situations(2, KEYS >> 4)];
const BRANCHES = [situations(), situations(DEPTHS), situations(DEPTHS, 10)];
const CHILD = [situations(DEPTHS), situations(KEYS, 2), situations(KEYS + 1, KEYS)];
const PRESENT = [situations(2, 2, 4), situations(LENGTHS, 2, 4), situations(LENGTHS, LENGTHS, 4)];
const LENGTH = [situations(8), situations(8, 8), situations(8, 8, 8)];

/** How a length compares with the same symbol's in another table, from 0 to 7. */
function compared(length: number, other: number): number {
  return other === ABSENT ? 7 : Math.min(2, Math.max(-4, length - other)) + 4;
}

class Description {
  private alphabet: number[] = [];
  private previous = new Uint8Array(KEYS).fill(ABSENT);
  private nodes = 0;
  private entries = 0;

  constructor(
    private readonly decisions: Decisions,
    private readonly shape: TreeShape,
  ) {}

  /** With no `root` this reads a tree; with one it writes it. */
  tree(root?: TreeNode): TreeNode {
    const known = new Set(root && listNodes(root).flatMap((node) => node.symbols));
    for (let symbol = 0, last = 0; symbol < this.shape.alphabetSize; symbol++) {
      last = +this.decisions.decide(known.has(symbol), USED[0](), USED[1](last), USED[2](last, symbol >> 4));
      if (last) this.alphabet.push(symbol);
    }
    return this.node(root, ROOT_KEY, 0, this.previous, this.alphabet);
  }

  private node(
    known: TreeNode | undefined,
    key: number,
    depth: number,
    inherited: Uint8Array,
    ranking: number[],
  ): TreeNode {
    if (++this.nodes > MAX_NODES) throw corrupt(`a block has more than ${MAX_NODES} tables`);
    const own = this.table(known, inherited, ranking);
    const symbols = this.alphabet.filter((symbol) => own[symbol] !== ABSENT);
    if ((this.entries += symbols.length) > MAX_ENTRIES) throw corrupt(`a block has more than ${MAX_ENTRIES} codewords`);
    const node: TreeNode = {
      key: depth === 0 ? 0 : key,
      symbols,
      lengths: symbols.map((symbol) => own[symbol]),
      children: [],
    };
    const size = bitLength(symbols.length);
    const knownChildren = known?.children ?? [];
    if (depth === this.shape.order) return node;
    if (!this.decisions.decide(knownChildren.length > 0, BRANCHES[0](), BRANCHES[1](depth), BRANCHES[2](depth, size)))
      return node;

    const keys = this.shape.byLevel && depth === 0 ? [...Array(LEVEL_COUNT).keys()] : this.alphabet;
    const chosen: number[] = [];
    let last = 0;
    for (const candidate of keys) {
      const answer = knownChildren.at(chosen.length)?.key === candidate;
      last = +this.decisions.decide(answer, CHILD[0](depth), CHILD[1](candidate, last), CHILD[2](key, candidate));
      if (last) chosen.push(candidate);
    }
    const reranked = [...ranking].sort((a, b) => own[a] - own[b]);
    chosen.forEach((childKey, index) =>
      node.children.push(this.node(knownChildren.at(index), childKey, depth + 1, own, reranked)),
    );
    return node;
  }

  /** Goes through the symbols, likeliest first, until their lengths make a complete code. */
  private table(known: TreeNode | undefined, inherited: Uint8Array, ranking: number[]): Uint8Array {
    const { decisions, previous } = this;
    const own = new Uint8Array(KEYS).fill(ABSENT);
    known?.symbols.forEach((symbol, index) => (own[symbol] = known.lengths[index]));
    let room = FULL;
    let recent = 3;
    for (const symbol of ranking) {
      const above = inherited[symbol];
      const before = previous[symbol];
      const wasBefore = +(before !== ABSENT);
      const shortest = MAX_CODE_LENGTH + 1 - bitLength(room);
      const isPresent = decisions.decide(
        own[symbol] !== ABSENT,
        PRESENT[0](+(above !== ABSENT), wasBefore, recent),
        PRESENT[1](above, wasBefore, recent),
        PRESENT[2](before, shortest, recent),
      );
      recent = ((recent << 1) | +isPresent) & 3;
      if (!isPresent) continue;

      let bits = shortest;
      for (; bits < MAX_CODE_LENGTH; bits++) {
        const extra = Math.min(bits - shortest, 7);
        const toBefore = compared(bits, before);
        const isIt = own[symbol] === bits;
        if (
          decisions.decide(
            isIt,
            LENGTH[0](extra),
            LENGTH[1](extra, toBefore),
            LENGTH[2](extra, toBefore, compared(bits, above)),
          )
        )
          break;
      }
      own[symbol] = bits;
      room -= FULL >> bits;
      if (room === 0) return (this.previous = own);
    }
    throw corrupt('a table is not a complete prefix code');
  }
}

export function writeTree(tree: Tree, shape: TreeShape): number[] {
  const writer = new DecisionWriter(situationCount);
  new Description(writer, shape).tree(tree.root);
  return writer.finish();
}

export function readTree(bytes: Uint8Array, shape: TreeShape): Tree {
  const reader = new DecisionReader(situationCount, bytes);
  const root = new Description(reader, shape).tree();
  reader.finish();
  return { root, order: shape.order, byLevel: shape.byLevel };
}
