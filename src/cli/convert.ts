// eah compress and eah decompress.
import { ContainerReader } from '../codec/container/reader';
import { type CompressOptions, resolveCode } from '../codec/options';
import { FileError } from '../files/errors';
import { compressedName, restoredName } from '../files/names';
import { checkUnchanged, type Source } from '../files/source';
import { isSameFile, writeSafely } from '../files/write-safely';
import { type ByteSource, decodeFile, encodeFile, withPool } from '../workers/streams';
import { interruptible } from './interrupt';
import { openCompressed, openInput, STANDARD, statsOfDescriptor, writeOut } from './io';
import { withProgress } from './progress';

export interface ConvertFlags {
  readonly output?: string;
  readonly force?: boolean;
  readonly workers?: number;
}

interface Conversion {
  readonly verb: string;
  readonly file: string;
  readonly source: Source;
  readonly target: string;
  readonly transform: (chunks: ByteSource, signal?: AbortSignal) => AsyncIterable<Uint8Array>;
}

async function convert(
  { verb, file, source, target, transform }: Conversion,
  { force = false }: ConvertFlags,
): Promise<void> {
  const { stats } = source;
  if (target !== STANDARD) {
    const isNamed = file !== STANDARD;
    return interruptible((signal) => {
      const beforeMove = async (): Promise<void> => {
        if (isNamed && stats) await checkUnchanged(file, stats);
        signal.throwIfAborted();
      };
      const options = { overwrite: force, input: stats, keepTime: isNamed, beforeMove };
      return withProgress(verb, source, (chunks) => writeSafely(target, transform(chunks, signal), options));
    });
  }
  if (isSameFile(stats, statsOfDescriptor(1))) throw new FileError('standard output is the input itself');
  // Progress would garble content that goes to the same terminal.
  if (process.stdout.isTTY) return writeOut(transform(source.chunks));
  return withProgress(verb, source, (chunks) => writeOut(transform(chunks)));
}

/** Also under a name such as /dev/stdout, where it must be written to and not replaced. */
function isStandardOutput(name: string): boolean {
  return name === STANDARD || /^\/dev\/(stdout|fd\/1)$/.test(name);
}

function targetFor(file: string, { output }: ConvertFlags, defaultName: (file: string) => string): string {
  if (output !== undefined) return isStandardOutput(output) ? STANDARD : output;
  if (file === STANDARD) return STANDARD;
  return defaultName(file) === STANDARD ? './-' : defaultName(file);
}

export async function compressCommand(file: string, flags: ConvertFlags & CompressOptions): Promise<void> {
  const code = resolveCode(flags);
  const target = targetFor(file, flags, compressedName);
  if (target === STANDARD && process.stdout.isTTY) {
    throw new FileError('will not write compressed bytes to a terminal; use -o, or redirect the output');
  }
  const transform: Conversion['transform'] = (chunks, signal) =>
    withPool({ workers: flags.workers, signal }, (job) => encodeFile(chunks, code, job));
  return convert({ verb: 'Compressing', file, source: await openInput(file), target, transform }, flags);
}

export async function decompressCommand(file: string, flags: ConvertFlags): Promise<void> {
  const target = targetFor(file, flags, restoredName);
  const transform: Conversion['transform'] = (chunks, signal) =>
    withPool({ workers: flags.workers, signal }, (job) =>
      decodeFile(chunks, new ContainerReader(), { ...job, borrowsChunks: true }),
    );
  return convert({ verb: 'Decompressing', file, source: await openCompressed(file), target, transform }, flags);
}
