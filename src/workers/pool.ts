import { availableParallelism } from 'node:os';
import { type Block, MIB } from '../core/container/format';
import { invalidArgument } from '../core/errors';
import type { Code } from '../core/options';
import { BLOCK_JOBS, type Coded } from './block-jobs';
import { Thread } from './thread';

export const MAX_WORKERS = 64;
/** More would be faster on a large machine, but would pass 512 MB. */
const DEFAULT_WORKERS = 4;
/** A first block this small is the whole input, and done in about the time that a thread takes to start. */
const SMALL_INPUT = MIB / 4;

/** Threads that code blocks, started as they are needed. */
export class BlockPool {
  size: number;
  private threads: Thread<typeof BLOCK_JOBS>[] = [];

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
    this.size = workers ?? Math.min(DEFAULT_WORKERS, availableParallelism());
  }

  /** Takes over the buffer of `bytes`, and gives it back with the result. */
  async encode(bytes: Uint8Array, code: Code): Promise<Coded> {
    const thread = this.threadFor(bytes.length, code.method === 'paper');
    return thread ? thread.call('encode', [bytes, code], [bytes.buffer]) : BLOCK_JOBS.encode(bytes, code);
  }

  /** Takes over `spare`, and decodes into it if it is large enough. */
  async decode(block: Block, spare: ArrayBufferLike = new ArrayBuffer(0)): Promise<Coded> {
    const thread = this.threadFor(block.length, block.method === 'paper');
    if (!thread) return BLOCK_JOBS.decode(block, spare);
    // The body may be a view into a buffer that other blocks share.
    const body = block.body.slice();
    return thread.call('decode', [{ ...block, body }, spare], [body.buffer, spare]);
  }

  stop(): void {
    for (const thread of this.threads) thread.stop();
  }

  private threadFor(length: number, isPaper: boolean): Thread<typeof BLOCK_JOBS> | undefined {
    const staysHere = this.size === 0 || (this.mayBlock && length <= SMALL_INPUT);
    this.mayBlock = false;
    if (staysHere) return undefined;
    this.threads = this.threads.filter((thread) => !thread.isStopped);
    // The paper's blocks are eight times as large, and so is the memory that each takes.
    if (isPaper && this.workers === undefined) this.size = 1;
    const idlest = this.threads.toSorted((a, b) => a.load - b.load).at(0);
    if (idlest && (idlest.load === 0 || this.threads.length >= this.size)) return idlest;
    return this.threads[this.threads.push(new Thread('block')) - 1];
  }
}
