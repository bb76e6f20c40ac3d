// The "paper" section of docs/format.md.
import { BitReader, bitlength, ByteReader, must } from './reading.mjs';

export function decodePaper(body, h) {
  const reader = new ByteReader(body);
  const { n, w } = readOrderAndWidth(reader);
  const alphabet = placesOfSetBits(new BitReader(reader.take(32)), 256);
  must(alphabet.length > 0, 'the alphabet is not empty');
  const { indices, payload } = readParts(new BitReader(reader.rest()), { m: alphabet.length, n, w, h });
  return { content: Uint8Array.from(indices, (index) => alphabet[index]), payload };
}

export function readOrderAndWidth(reader) {
  const n = reader.u8();
  must(n >= 1 && n <= 8, 'the order is 1 to 8');
  const w = reader.u8();
  must(w <= 25, 'a count has at most 25 bits');
  return { n, w };
}

/** Parts A to E, which give each symbol's index in the alphabet. */
export function readParts(bits, { m, n, w, h }) {
  const indices = new Uint16Array(h);
  for (let i = 0; i < Math.min(h, n); i++) {
    const index = bits.number(bitlength(m - 1));
    must(index < m, 'the indices in A are below m');
    indices[i] = index;
  }

  const { codes, lengthOfE } = readCodes(bits, { m, n, w, h });
  const start = bits.position;
  for (let i = n; i < h; i++) {
    const context = indices.subarray(i - n, i).reduce((number, index) => number * m + index, 0);
    must(codes.has(context), 'each context in the content is used');
    indices[i] = bits.symbol(codes.get(context));
  }
  const end = bits.finish();
  must(end - start === lengthOfE, 'E has the length that the counts give');
  return { indices, payload: [{ bytes: bits.bytes, start, end }] };
}

function placesOfSetBits(bits, count) {
  const places = [];
  for (let place = 0; place < count; place++) if (bits.bit()) places.push(place);
  return places;
}

/** Parts B, C and D. */
function readCodes(bits, { m, n, w, h }) {
  const used = placesOfSetBits(bits, m ** n);
  const pairs = placesOfSetBits(bits, m * used.length);
  const leaves = new Map(used.map((context) => [context, []]));
  let total = 0;
  for (const place of pairs) {
    const weight = bits.number(w);
    must(weight > 0, 'no count is 0');
    total += weight;
    leaves.get(used[place % used.length]).push({ index: Math.floor(place / used.length), weight });
  }
  must(total === Math.max(0, h - n), 'the counts add up');

  const codes = new Map();
  let lengthOfE = 0;
  for (const [context, successors] of leaves) {
    must(successors.length > 0, 'a used context has a successor');
    const words = successors.length === 1 ? [['0', successors[0]]] : pathsToLeaves(huffmanTree(successors), '');
    codes.set(context, new Map(words.map(([word, leaf]) => [word, leaf.index])));
    for (const [word, leaf] of words) lengthOfE += word.length * leaf.weight;
  }
  return { codes, lengthOfE };
}

function huffmanTree(leaves) {
  let list = leaves;
  while (list.length > 1) {
    // The sort is stable, which makes the earlier of two equals the lighter.
    const lightest = list.toSorted((a, b) => a.weight - b.weight).slice(0, 2);
    const branches = list.filter((node) => lightest.includes(node));
    list = list.filter((node) => !lightest.includes(node));
    list.push({ weight: branches[0].weight + branches[1].weight, branches });
  }
  return list[0];
}

function pathsToLeaves(node, path) {
  return node.branches ? node.branches.flatMap((branch, bit) => pathsToLeaves(branch, path + bit)) : [[path, node]];
}
