import { threads } from '#threads';
import { type Block, MIB } from '../codec/container/format';
import { invalidArgument } from '../codec/errors';
import type { Code } from '../codec/options';
import { BLOCK_JOBS, type Coded } from './block-jobs';
import { Thread } from './thread';

export const MAX_WORKERS = 64;
/** More would be faster on a large machine, but would pass 512 MB. */
const DEFAULT_WORKERS = 4;
/** A first block this small is the whole input, and done in about the time that a thread takes to start. */
const SMALL_INPUT = MIB / 4;

/** Far above what a block needs. V8 lets less garbage pile up in a heap that has a modest limit. */
const HEAP = { maxOldGenerationSizeMb: 768, maxYoungGenerationSizeMb: 16 };
/**
 * The blocks of `paper` and `best` are large, growing a deep tree on bytes takes much memory, and sorting a block that
 * has few repeats takes over 100 MB.
 */
const FEWER_WORKERS = { paper: 1, deepContext: 2, best: 2, sorting: 3 };

type BlockThread = Thread<typeof BLOCK_JOBS>;

/** Threads that code blocks, started as they are needed. */
export class BlockPool {
  size: number;
  private threads: BlockThread[] = [];

  /**
   * @param workers 0 for the calling thread; without it the pool decides
   * @param mayBlock whether it may decide to code a small input on the calling thread
   */
  constructor(
    private readonly workers?: number,
    private mayBlock = workers === undefined,
  ) {
    if (workers !== undefined && !(Number.isInteger(workers) && workers >= 0 && workers <= MAX_WORKERS)) {
      throw invalidArgument(`the number of workers must be from 0 to ${MAX_WORKERS}, not ${workers}`);
    }
    this.size = workers ?? Math.min(DEFAULT_WORKERS, threads.cores());
  }

  /**
   * Takes over the buffer of `bytes`, and gives it back with the result.
   * @param start where the bytes are in the input
   */
  encode(bytes: Uint8Array, code: Code, start = 0): Promise<Coded> {
    if (code.method === 'paper') this.limitTo(FEWER_WORKERS.paper);
    if (code.method !== 'context') this.limitTo(FEWER_WORKERS.sorting);
    if (code.preset === 'best') this.limitTo(FEWER_WORKERS.best);
    if (code.method === 'context' && code.order > 1) this.limitTo(FEWER_WORKERS.deepContext);
    return this.run(
      bytes.length,
      (thread) => thread.call('encode', [bytes, code, start], [bytes.buffer]),
      () => BLOCK_JOBS.encode(bytes, code, start),
    );
  }

  /** Takes over `spare`, and decodes into it if it is large enough. */
  async decode(block: Block, spare: ArrayBufferLike = new ArrayBuffer(0)): Promise<Coded> {
    if (block.method === 'paper') this.limitTo(FEWER_WORKERS.paper);
    const there = (thread: BlockThread): Promise<Uint8Array> => {
      // The body may be a view into a buffer that other blocks share.
      const body = new Uint8Array(block.body);
      return thread.call('decode', [{ ...block, body }, spare], [body.buffer, spare]);
    };
    return { block, bytes: await this.run(block.length, there, () => BLOCK_JOBS.decode(block, spare)) };
  }

  stop(): void {
    for (const thread of this.threads) thread.stop();
  }

  /** Where no thread may be started, the calling one does the work. */
  private async run<Result>(
    length: number,
    there: (thread: BlockThread) => Promise<Result>,
    here: () => Result,
  ): Promise<Result> {
    const thread = this.threadFor(length);
    if (!thread) return here();
    try {
      return await there(thread);
    } catch (error) {
      if (!thread.wasRefused) throw error;
      this.size = 0;
      return here();
    }
  }

  private limitTo(size: number): void {
    if (this.workers === undefined) this.size = Math.min(this.size, size);
  }

  private threadFor(length: number): BlockThread | undefined {
    const staysHere = this.size === 0 || (this.mayBlock && length <= SMALL_INPUT);
    this.mayBlock = false;
    if (staysHere) return undefined;
    this.threads = this.threads.filter((thread) => !thread.isStopped);
    const idlest = this.threads.toSorted((a, b) => a.load - b.load).at(0);
    if (idlest && (idlest.load === 0 || this.threads.length >= this.size)) return idlest;
    return this.threads[this.threads.push(new Thread('block', HEAP)) - 1];
  }
}
