// The "Coded symbols" section of docs/format.md, up to "Decisions".
import { canonicalCode } from './canonical-code.mjs';
import { BitReader, bitlength, must } from './reading.mjs';
import { readTree } from './tree.mjs';

/** `positions[i]` is where the codeword of symbol i begins in the payload. */
export function readCodedSymbols(reader, { count, range, levels }) {
  const depth = reader.u8();
  must(depth <= 8, 'the depth is at most 8');
  const tree = readTree(reader.take(reader.varint()), { depth, range, levels });
  const bits = new BitReader(reader.rest());

  const symbols = new Uint16Array(count);
  const positions = new Uint32Array(count);
  let average = 0;
  for (let i = 0; i < count; i++) {
    const keys = levels ? [average >> 7] : [];
    for (let back = 1; back <= Math.min(i, depth); back++) keys.push(symbols[i - back]);
    const node = deepestNode(tree.root, keys);
    node.code ??= canonicalCode(node.table);
    positions[i] = bits.position;
    symbols[i] = bits.symbol(node.code);
    average += (256 * Math.min(4, bitlength(Math.max(0, symbols[i] - 1))) - average) >> 4;
  }
  return { symbols, positions, tree, payload: [{ bytes: bits.bytes, start: 0, end: bits.finish() }] };
}

function deepestNode(root, keys) {
  let node = root;
  for (const key of keys) {
    if (!node.children.has(key)) break;
    node = node.children.get(key);
  }
  return node;
}
