// Standard input and output, and files named on the command line.
import { type BigIntStats, fstatSync } from 'node:fs';
import { checkAnalysable } from '../explain/traces/analysis';
import { FileError, naming } from '../files/errors';
import { checkSameVersion, fileSource } from '../files/read-file';
import { counted, readAll, type Source } from '../files/source';

export const STANDARD = '-';

export function statsOfDescriptor(descriptor: 0 | 1): BigIntStats | undefined {
  try {
    return fstatSync(descriptor, { bigint: true });
  } catch {
    return undefined;
  }
}

export async function openInput(file: string): Promise<Source> {
  if (file !== STANDARD) return fileSource(file);
  const stats = statsOfDescriptor(0);
  // Node would read a folder as an empty input.
  if (stats?.isDirectory()) throw new FileError('standard input is a folder');
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield* process.stdin;
    checkSameVersion('standard input', stats, statsOfDescriptor(0));
  }
  return { stats, size: stats?.isFile() ? Number(stats.size) : undefined, chunks: chunks() };
}

export function openCompressed(file: string): Promise<Source> {
  if (file === STANDARD && process.stdin.isTTY) {
    throw new FileError('will not read compressed bytes from a terminal; name a file, or pipe one in');
  }
  return openInput(file);
}

/** Fails as soon as the input proves too large, not after reading it all. */
export async function readForAnalysis(file: string): Promise<Uint8Array> {
  let length = 0;
  return readAll(counted((await openInput(file)).chunks, (count) => checkAnalysable((length += count))));
}

export async function writeOut(chunks: AsyncIterable<Uint8Array> | Iterable<string>): Promise<void> {
  for await (const chunk of chunks) {
    const written = new Promise<void>((resolve, reject) =>
      process.stdout.write(chunk, (error) => (error ? reject(error) : resolve())),
    );
    await naming('write standard output', written);
  }
}

const BATCH_CHARACTERS = 1 << 16;

export function print(pieces: Iterable<string>): Promise<void> {
  function* batches(): Generator<string> {
    let batch = '';
    for (const piece of pieces) {
      batch += piece;
      if (batch.length < BATCH_CHARACTERS) continue;
      yield batch;
      batch = '';
    }
    yield batch;
  }
  return writeOut(batches());
}
