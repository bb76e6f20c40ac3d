// One input under every method, and under the usual compressors.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { checkAnalysable } from '../traces/analysis';
import { countBytes } from '../../codec/coding/histogram';
import { compress } from '../../codec/container/whole';
import { framedLength } from '../../codec/container/writer';
import { checkBytes, MAX_ORDER } from '../../codec/options';
import { huffmanBits, lz78Bits } from './baselines';
import { PAPER_HEADER_BYTES } from '../../codec/paper/block';
import { buildModel } from '../../codec/paper/model';
import { MAX_PARTS_BITS, partSizes } from '../../codec/paper/parts';
import { type Comparison, type ComparisonRow, type Entropy } from './comparison';

/** The bits of an ideal code that knows these counts. Context c has those from `first[c]` up to `first[c + 1]`. */
function entropyBits(counts: Int32Array, first: ArrayLike<number>): number {
  let bits = 0;
  for (let context = 0; context + 1 < first.length; context++) {
    const [from, to] = [first[context], first[context + 1]];
    let total = 0;
    for (let entry = from; entry < to; entry++) total += counts[entry];
    for (let entry = from; entry < to; entry++)
      if (counts[entry] > 0) bits += counts[entry] * Math.log2(total / counts[entry]);
  }
  return bits;
}

/** Gives the comparison so far after each measurement, since all of them can take a minute. */
export function* compareStepwise(input: Uint8Array): Generator<Comparison> {
  const { length } = checkBytes(input);
  checkAnalysable(length);
  const rows: ComparisonRow[] = [];
  const entropy: Entropy[] = [];
  const add = (row: ComparisonRow): Comparison => (rows.push(row), { length, rows, entropy });
  const addEntropy = (order: number, bits: number): unknown =>
    entropy.push({ order, bits, bitsPerByte: length > order ? bits / (length - order) : 0 });
  const file = (bytes: number): Pick<ComparisonRow, 'bits' | 'container' | 'fileBytes'> => ({
    bits: bytes * 8,
    container: true,
    fileBytes: bytes,
  });

  addEntropy(0, entropyBits(countBytes(input), [0, 256]));
  for (let order = 1; order <= MAX_ORDER; order++) {
    const model = buildModel(input, order);
    const { total, ...parts } = partSizes(model);
    addEntropy(order, entropyBits(model.counts, model.tables.first));
    const writable = total <= MAX_PARTS_BITS && {
      fileBytes: framedLength(length, PAPER_HEADER_BYTES + Math.ceil(total / 8)),
    };
    yield add({
      name: `paper, order ${order}`,
      method: 'paper',
      order,
      bits: total,
      container: false,
      parts,
      ...writable,
    });
  }
  for (const method of ['context', 'sorted'] as const) {
    yield add({ name: method, method, order: MAX_ORDER, ...file(compress(input, { method }).length) });
  }
  yield add({ name: 'Huffman', bits: huffmanBits(input), container: false });
  yield add({ name: 'Lempel-Ziv', bits: lz78Bits(input), container: false });
  yield add({ name: 'gzip -9', ...file(gzipSync(input, { level: 9 }).length) });
  const params = { [constants.BROTLI_PARAM_LGWIN]: 24, [constants.BROTLI_PARAM_SIZE_HINT]: length };
  yield add({ name: 'brotli -11', ...file(brotliCompressSync(input, { params }).length) });
}

/** The size of up to 16 MiB of input under each method, beside the paper's baselines, gzip and brotli. */
export function compare(input: Uint8Array): Comparison {
  return [...compareStepwise(input)].reduce((_, later) => later);
}
