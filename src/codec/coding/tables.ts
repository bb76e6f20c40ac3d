import { type BitBuffer, bitString, WORD_BITS } from './bits';

/**
 * An adaptive code: one prefix code for each context. A row of a context's table is an *entry*, and all
 * entries lie in flat arrays, by context and then by symbol, because there can be millions.
 */
export interface Tables {
  /** Context c has the entries from `first[c]` up to `first[c + 1]`. */
  readonly first: Int32Array;
  readonly symbol: Uint16Array;
  readonly length: Uint8Array;
  /** Doubles, because the paper's codewords can pass 32 bits. To pass 53 would take over 100 GB of input. */
  readonly codeword: Float64Array;
}

export function contextCount(tables: Tables): number {
  return tables.first.length - 1;
}

export function codewordText(tables: Tables, entry: number): string {
  return bitString(tables.codeword[entry], tables.length[entry]);
}

export function countEntries(tables: Tables, entries: Int32Array): Int32Array {
  const counts = new Int32Array(tables.symbol.length);
  for (let step = 0; step < entries.length; step++) counts[entries[step]]++;
  return counts;
}

export function codedBits(tables: Tables, counts: Int32Array): number {
  let bits = 0;
  for (let entry = 0; entry < counts.length; entry++) bits += counts[entry] * tables.length[entry];
  return bits;
}

/** Writes the codeword of each entry in turn. Nothing may have been written from `position` on. Returns the end. */
export function writeCodewords(tables: Tables, entries: Int32Array, out: BitBuffer, position: number): number {
  const { length, codeword } = tables;
  const { view } = out;
  // The low `position & 7` bits of `pending` are the unfinished byte, so each word is stored without a load.
  let pending = view.getUint8(position >>> 3) >>> (8 - (position & 7));
  for (let step = 0; step < entries.length; step++) {
    const entry = entries[step];
    const width = length[entry];
    if (width > WORD_BITS) {
      out.put(position, codeword[entry], width);
      position += width;
      pending = view.getUint8(position >>> 3) >>> (8 - (position & 7));
    } else if (width > 0) {
      pending = (pending << width) | codeword[entry];
      view.setInt32(position >>> 3, pending << (32 - width - (position & 7)));
      position += width;
    }
  }
  return position;
}
