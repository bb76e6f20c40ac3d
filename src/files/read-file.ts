// Reads local files, and tells whether they changed meanwhile: the bytes would then be of no one version.
import { type BigIntStats, fstat, read } from 'node:fs';
import { open, stat } from 'node:fs/promises';
import { promisify } from 'node:util';
import { crc32 } from '../codec/coding/crc32';
import { FileError, naming } from './errors';
import type { Source } from './source';

export interface FileSource extends Source {
  readonly stats: BigIntStats;
  /** Whether the file still holds just what was read. New times, permissions or attributes alone are no change. */
  readonly change: () => Promise<'none' | 'grown' | 'other'>;
  /** Fails after any change. */
  readonly checkUnchanged: () => Promise<void>;
}

export interface ReadOptions {
  /** Leaves it to the caller to ask about a change. Otherwise reading fails at its end. */
  readonly mayChange?: boolean;
}

interface Origin {
  readonly name: string;
  readonly stat: () => Promise<BigIntStats>;
  /** To the end, from where the file stands or from `start`. */
  readonly read: (start?: number) => AsyncIterable<Uint8Array>;
}

const CHUNK_BYTES = 1 << 20;

async function* readDescriptor(descriptor: number, name: string, start?: number): AsyncGenerator<Uint8Array> {
  for (let done = 0; ;) {
    const buffer = Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const reading = promisify(read)(descriptor, buffer, 0, CHUNK_BYTES, start === undefined ? null : start + done);
    const { bytesRead } = await naming(`read ${name}`, reading);
    if (bytesRead === 0) return;
    done += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

async function* readPath(path: string, start?: number): AsyncGenerator<Uint8Array> {
  const handle = await naming(`read ${path}`, open(path));
  try {
    yield* readDescriptor(handle.fd, path, start);
  } finally {
    await handle.close();
  }
}

async function checksumOf(chunks: AsyncIterable<Uint8Array>): Promise<number> {
  let checksum = 0;
  for await (const chunk of chunks) checksum = crc32(chunk, checksum);
  return checksum;
}

async function sourceFrom(origin: Origin, { mayChange = false }: ReadOptions): Promise<FileSource> {
  const stats = await naming(`read ${origin.name}`, origin.stat());
  if (stats.isDirectory()) throw new FileError(`${origin.name} is a folder`);
  const restat = (): Promise<BigIntStats | undefined> => origin.stat().catch(() => undefined);
  let known = stats;
  let length = 0;
  let checksum = 0;

  const change: FileSource['change'] = async () => {
    if (!stats.isFile()) return 'none';
    const now = await restat();
    if (now?.ino !== known.ino || now.size < known.size) return 'other';
    if (now.size > known.size) return 'grown';
    if (now.mtimeNs === known.mtimeNs && now.ctimeNs === known.ctimeNs) return 'none';
    // Times cannot tell a cloud drive's new attribute from a rewrite that put the old time back. The content can.
    if ((await checksumOf(origin.read(Math.max(0, Number(now.size) - length)))) !== checksum) return 'other';
    known = now;
    return (await restat())?.mtimeNs === now.mtimeNs ? 'none' : 'other';
  };
  const checkUnchanged = async (): Promise<void> => {
    if ((await change()) !== 'none') throw new FileError(`${origin.name} changed while it was being read`);
  };
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of origin.read()) {
      length += chunk.length;
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (!mayChange) await checkUnchanged();
  }
  return { stats, size: stats.isFile() ? Number(stats.size) : undefined, chunks: chunks(), change, checkUnchanged };
}

export function fileSource(path: string, options: ReadOptions = {}): Promise<FileSource> {
  const origin: Origin = {
    name: path,
    stat: () => stat(path, { bigint: true }),
    read: (start) => readPath(path, start),
  };
  return sourceFrom(origin, options);
}

/** A file that is open already. It is read from where it stands, and left open. */
export function descriptorSource(descriptor: number, name: string, options: ReadOptions = {}): Promise<FileSource> {
  const origin: Origin = {
    name,
    stat: () => promisify(fstat)(descriptor, { bigint: true }),
    read: (start) => readDescriptor(descriptor, name, start),
  };
  return sourceFrom(origin, options);
}
