import type { BigIntStats } from 'node:fs';

/** Bytes to be read once. */
export interface Source {
  /** Of the local file that they come from. */
  readonly stats?: BigIntStats;
  readonly size?: number;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

export async function* counted(chunks: Source['chunks'], onBytes: (count: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

export async function readAll(chunks: Source['chunks']): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    pieces.push(chunk);
    length += chunk.length;
  }
  const all = new Uint8Array(length);
  for (const piece of pieces.reverse()) all.set(piece, (length -= piece.length));
  return all;
}
