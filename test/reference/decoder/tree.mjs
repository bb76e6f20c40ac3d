// The "The tree" section of docs/format.md. A table is a map from symbols to their lengths.
import { Decisions } from './decisions.mjs';
import { bitlength, must } from './reading.mjs';

const LEVELS = [0, 1, 2, 3, 4, 5, 6, 7];
const ABSENT = 16;

const lengthIn = (table, symbol) => table.get(symbol) ?? ABSENT;
const near = (length, other) => (other === ABSENT ? 7 : 4 + Math.max(-4, Math.min(2, length - other)));

export function readTree(description, { depth, range, levels }) {
  const decisions = new Decisions(description);
  const alphabet = readAlphabet(decisions, range);
  let previous = new Map();
  let nodes = 0;
  let codewords = 0;
  let longestCodeword = 0;

  function readNode(key, d, parent, ranking) {
    must(++nodes <= 32768, 'there are at most 32,768 nodes');
    const own = readTable(decisions, parent, previous, ranking);
    must((codewords += own.size) <= 1048576, 'there are at most 1,048,576 codewords');
    previous = own;
    longestCodeword = Math.max(longestCodeword, ...own.values());
    const node = { table: own, children: new Map() };
    if (d === depth || !decisions.decide('B0', `B1 ${d}`, `B2 ${d} ${bitlength(own.size)}`)) return node;

    const keys = [];
    let last = 0;
    for (const k of levels && d === 0 ? LEVELS : alphabet) {
      last = decisions.decide(`C0 ${d}`, `C1 ${k} ${last}`, `C2 ${key} ${k}`);
      if (last) keys.push(k);
    }
    const reranked = ranking.toSorted((a, b) => lengthIn(own, a) - lengthIn(own, b));
    for (const k of keys) node.children.set(k, readNode(k, d + 1, own, reranked));
    return node;
  }

  const root = readNode(272, 0, new Map(), alphabet);
  decisions.finish();
  return { root, depth, longestCodeword };
}

function readAlphabet(decisions, range) {
  const alphabet = [];
  let last = 0;
  for (let s = 0; s < range; s++) {
    last = decisions.decide('U0', `U1 ${last}`, `U2 ${last} ${s >> 4}`);
    if (last) alphabet.push(s);
  }
  return alphabet;
}

function readTable(decisions, parent, previous, ranking) {
  const own = new Map();
  let room = 32768;
  let recent = 3;
  for (const s of ranking) {
    const above = lengthIn(parent, s);
    const before = lengthIn(previous, s);
    const shortest = 16 - bitlength(room);
    const present = decisions.decide(
      `P0 ${above !== ABSENT} ${before !== ABSENT} ${recent}`,
      `P1 ${above} ${before !== ABSENT} ${recent}`,
      `P2 ${before} ${shortest} ${recent}`,
    );
    recent = (2 * recent + present) % 4;
    if (!present) continue;

    let length = shortest;
    for (; length < 15; length++) {
      const extra = Math.min(length - shortest, 7);
      const nearBefore = near(length, before);
      const situations = [
        `L0 ${extra}`,
        `L1 ${extra} ${nearBefore}`,
        `L2 ${extra} ${nearBefore} ${near(length, above)}`,
      ];
      if (decisions.decide(...situations)) break;
    }
    own.set(s, length);
    room -= 32768 >> length;
    if (room === 0) return own;
  }
  return must(false, 'a table is a complete code');
}
