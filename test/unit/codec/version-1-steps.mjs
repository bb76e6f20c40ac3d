// The steps of version 1's `sorted`, which the product only undoes, written plainly to give its decoder work.
import { withLevels } from '../../../src/codec/tree/levels.ts';
import { toSymbols } from '../../../src/codec/tree/symbols.ts';
import { SEGMENT } from '../../../src/codec/version-1/constants.ts';
import { allBytes } from '../../inputs.mjs';

export function naiveOrder(bytes) {
  const buffer = Buffer.from(bytes);
  const { length } = buffer;
  return Array.from(buffer.keys()).sort((a, b) => buffer.compare(buffer, b, length, a, length));
}

export function sortBlock(bytes) {
  const order = naiveOrder(bytes);
  return {
    column: Uint8Array.from(order, (suffix) => bytes.at(suffix - 1)),
    startRows: Int32Array.from({ length: Math.ceil(bytes.length / SEGMENT) }, (_, at) => order.indexOf(at * SEGMENT)),
  };
}

export function plainRanks(column, cautious) {
  const list = [...allBytes()];
  const symbols = [];
  for (let row = 0; row < column.length; row++) {
    const runStart = row;
    while (column[row] === list[0]) row++;
    for (let run = row - runStart; run > 0; run = (run - 1) >> 1) symbols.push((run - 1) & 1);
    if (row === column.length) break;
    const rank = list.indexOf(column[row]);
    symbols.push(rank + 1);
    list.splice(cautious && (rank > 1 || row > runStart) ? 1 : 0, 0, ...list.splice(rank, 1));
  }
  return Uint16Array.from(symbols);
}

export const toRanks = (column, cautious) => withLevels(toSymbols(plainRanks(column, cautious)));
