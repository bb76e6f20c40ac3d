// The `sorted` method: block sort, ranks, then the tree coder.
import { ByteReader, concat, varint } from '../coding/bytes';
import { corrupt } from '../errors';
import { MAX_CODE_LENGTH } from '../tree/constants';
import { decodeSymbols } from '../tree/decode';
import { type Plan, planTree } from '../tree/plan';
import { pricesFor } from '../tree/prices';
import { describeTree, encodeSymbols, readTreeStream, type TreeStream } from '../tree/stream';
import { distinctSymbols, symbolCount, type Symbols, valuesOf } from '../tree/symbols';
import { columnRoom, segmentCount, sortBlock, type SortedBlock, unsortBlock } from './block-sort';
import { fromRanks, RANK_SYMBOLS, toRanks } from './ranks';

const SAMPLE_SLICES = 32;
const SLICE_BYTES = 2048;

function planRanks(symbols: Symbols, order: number): Plan {
  return planTree(symbols, { order, byLevel: true, prices: pricesFor(distinctSymbols(symbols), MAX_CODE_LENGTH) });
}

/** Tries both kinds of list on slices of the column, and learns how deep a tree is worth growing. */
function rehearse(column: Uint8Array, order: number): { cautious: boolean; order: number } {
  const stride = Math.floor(column.length / SAMPLE_SLICES);
  const isWhole = stride <= SLICE_BYTES;
  const slices = Array.from({ length: SAMPLE_SLICES }, (_, slice) =>
    column.subarray(slice * stride, slice * stride + SLICE_BYTES),
  );
  const sample = isWhole ? column : concat(slices);
  const [eager, wary] = [false, true].map((cautious) => planRanks(toRanks(sample, cautious), Math.min(order, 4)));
  const cautious = wary.bits < eager.bits;
  // The whole column can feed more tables than its sample, but where the sample's stay shallow, deep ones gain little.
  const height = (cautious ? wary : eager).tree.order;
  return { cautious, order: Math.min(order, isWhole || height > 3 ? order : Math.max(2, height + 1)) };
}

export interface SortedBody {
  readonly body: Uint8Array;
  /** Symbols per byte. Near 1, the sort found few repeats. */
  readonly density: number;
}

export function encodeSorted(bytes: Uint8Array, maxOrder: number): SortedBody {
  const { column, startRows } = sortBlock(bytes);
  const { cautious, order } = rehearse(column, maxOrder);
  const symbols = toRanks(column, cautious);
  const { tree } = planRanks(symbols, order);
  const header = [+cautious, ...[...startRows, symbolCount(symbols)].flatMap(varint)];
  const body = concat([header, describeTree(tree, RANK_SYMBOLS), encodeSymbols(tree, symbols)]);
  return { body, density: symbolCount(symbols) / bytes.length };
}

export function readSorted(
  body: Uint8Array,
  length: number,
): { stream: TreeStream; symbols: Symbols; block: SortedBlock } {
  const reader = new ByteReader(body);
  const rule = reader.byte();
  const startRows = Int32Array.from({ length: segmentCount(length) }, () => reader.varint());
  const count = reader.varint();
  if (rule > 1) throw corrupt(`a block has the unknown list rule ${rule}`);
  if (startRows.some((row) => row >= length)) throw corrupt('a sorted block starts outside itself');
  if (count > length) throw corrupt('a sorted block has more symbols than bytes');
  const stream = readTreeStream(reader, RANK_SYMBOLS, true);
  const symbols = decodeSymbols(stream, count);
  return {
    stream,
    symbols,
    block: { startRows, column: fromRanks(valuesOf(symbols), rule === 1, columnRoom(length)) },
  };
}

export function decodeSorted(body: Uint8Array, out: Uint8Array): void {
  unsortBlock(readSorted(body, out.length).block, out);
}
