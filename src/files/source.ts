import type { BigIntStats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { FileError, naming } from './errors';

/** Bytes to be read once. */
export interface Source {
  /** Of the file that they come from. */
  readonly stats?: BigIntStats;
  readonly size?: number;
  readonly chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 20;

async function* readUnchanged(path: string, before: BigIntStats): AsyncGenerator<Uint8Array> {
  const reading = `read ${path}`;
  const handle = await naming(reading, open(path));
  try {
    for (;;) {
      const { buffer, bytesRead } = await naming(reading, handle.read(Buffer.allocUnsafeSlow(CHUNK_BYTES)));
      if (bytesRead === 0) break;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
  await checkUnchanged(path, before);
}

export function checkSameVersion(name: string, before: BigIntStats | undefined, after: BigIntStats | undefined): void {
  const fields = ['ino', 'size', 'mtimeNs', 'ctimeNs'] as const;
  if (before?.isFile() && fields.some((field) => after?.[field] !== before[field])) {
    throw new FileError(`${name} changed while it was being read`);
  }
}

export async function checkUnchanged(path: string, before: BigIntStats): Promise<void> {
  checkSameVersion(path, before, await stat(path, { bigint: true }).catch(() => undefined));
}

/** Reading fails at the end if the file has changed meanwhile, since the bytes may be of no one version. */
export async function fileSource(path: string): Promise<Source & { stats: BigIntStats }> {
  const stats = await naming(`read ${path}`, stat(path, { bigint: true }));
  if (stats.isDirectory()) throw new FileError(`${path} is a folder`);
  return { stats, size: stats.isFile() ? Number(stats.size) : undefined, chunks: readUnchanged(path, stats) };
}

export async function* counted(chunks: Source['chunks'], onBytes: (count: number) => void): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    onBytes(chunk.length);
    yield chunk;
  }
}

export async function readAll(chunks: Source['chunks']): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return Buffer.concat(all);
}
