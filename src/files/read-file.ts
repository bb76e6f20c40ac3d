import type { BigIntStats } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { FileError, naming } from './errors';
import type { Source } from './source';

export interface FileSource extends Source {
  readonly stats: BigIntStats;
  /** Fails if the file no longer holds what was read. */
  readonly checkUnchanged: () => Promise<void>;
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
export async function fileSource(path: string): Promise<FileSource> {
  const stats = await naming(`read ${path}`, stat(path, { bigint: true }));
  if (stats.isDirectory()) throw new FileError(`${path} is a folder`);
  return {
    stats,
    size: stats.isFile() ? Number(stats.size) : undefined,
    chunks: readUnchanged(path, stats),
    checkUnchanged: () => checkUnchanged(path, stats),
  };
}
