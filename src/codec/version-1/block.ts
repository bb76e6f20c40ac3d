// Reads `sorted` as format version 1 has it: block sort, ranks, then the tree coder. Nothing writes it any more.
import { ByteReader } from '../coding/bytes';
import { corrupt } from '../errors';
import { decodeSymbols } from '../tree/decode';
import { readTreeStream, type TreeStream } from '../tree/stream';
import { type Symbols, valuesOf } from '../tree/symbols';
import { segmentCount, type SortedBlock, unsortBlock } from './block-sort';
import { fromRanks, RANK_SYMBOLS } from './ranks';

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
    block: { startRows, column: fromRanks(valuesOf(symbols), rule === 1, length) },
  };
}

export function decodeSorted1(body: Uint8Array, out: Uint8Array): void {
  unsortBlock(readSorted(body, out.length).block, out);
}
