// Reads the files named on the command line, and writes standard output.
import { FileError, naming } from '../files/errors';
import { descriptorSource, type FileSource, fileSource, type ReadOptions } from '../files/read-file';
import type { Source } from '../files/source';
import { displayName, isStandardInput, isWindowsNull } from './file-names';
import { isTerminal, statsOf } from './terminal';

/** A pipe has only its chunks. */
export type Input = Source & Partial<FileSource>;

let hasReadStream = false;

/** A read that is still waiting would keep the process alive. */
export function stopReading(): void {
  if (hasReadStream) process.stdin.destroy();
}

export async function openInput(file: string, options?: ReadOptions): Promise<Input> {
  if (!isStandardInput(file)) return fileSource(isWindowsNull(file) ? '\\\\.\\NUL' : file, options);
  const stats = statsOf('stdin');
  // Node's stream would read a folder as an empty input.
  if (stats?.isFile() || stats?.isDirectory()) return descriptorSource(0, displayName(file), options);
  // Unlike a plain read, the stream can be called off while it waits.
  hasReadStream = true;
  return { chunks: process.stdin };
}

export function openCompressed(file: string, options?: ReadOptions): Promise<Input> {
  if (isStandardInput(file) && isTerminal('stdin')) {
    throw new FileError('will not read compressed bytes from a terminal; name a file, or pipe one in');
  }
  return openInput(file, options);
}

export async function writeOut(chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array | string>): Promise<void> {
  // A failed write is reported through its callback.
  if (process.stdout.listenerCount('error') === 0) process.stdout.on('error', () => undefined);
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
