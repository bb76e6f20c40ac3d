import { type Loss, Recovery } from '../codec/container/recovery';
import { invalidArgument } from '../codec/errors';
import { type ByteSource, copiedChunks, type Job, type StreamOptions, withPool } from './streams';

/** The content of every intact block, in order. `onLoss` hears of each damaged stretch when it has been passed. */
export async function* recoverFile(
  source: ByteSource,
  { pool, signal, onBlock }: Job,
  onLoss: (loss: Loss) => void,
): AsyncGenerator<Uint8Array, void> {
  const chunks = copiedChunks(source, signal);
  const recovery = new Recovery(
    chunks,
    async (block) => {
      signal?.throwIfAborted();
      const coded = await pool.decode(block);
      onBlock?.(coded.block);
      return coded.bytes;
    },
    onLoss,
  );
  try {
    yield* recovery.content();
  } finally {
    await chunks.return();
  }
}

/**
 * Like `decompressStream`, but it passes over damage and tells `onLoss` of it.
 * @throws {EahError} `NOT_EAH` if there is neither a header nor any intact block
 */
export function recoverStream(
  source: ByteSource,
  options: StreamOptions & { onLoss: (loss: Loss) => void },
): AsyncGenerator<Uint8Array, void> {
  // Required, so that no program loses content in silence.
  if (typeof (options as Partial<typeof options> | undefined)?.onLoss !== 'function')
    throw invalidArgument('onLoss must be a function');
  return withPool(options, (job) => recoverFile(source, job, options.onLoss));
}
