import path from 'node:path';
import { type ResourceLimits, Worker } from 'node:worker_threads';
import { EahError, messageOf } from '../codec/errors';
import type { Api, Call, Reply } from './serve';

/** A worker thread whose functions are called by name. Stopping it is how its work is cancelled. */
export class Thread<Served extends Api> {
  private readonly worker: Worker;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private calls = 0;
  private failure: Error | undefined;

  constructor(script: 'block' | 'analysis' | 'compare' | 'layout' | 'search', resourceLimits?: ResourceLimits) {
    // Every bundle lies beside the workers' own. The parent's flags, such as --input-type, may not suit them.
    this.worker = new Worker(path.join(__dirname, `${script}-worker.js`), { execArgv: [], resourceLimits });
    const crashed = (cause: string): void =>
      this.stop(new EahError('WORKER_FAILED', `a worker thread crashed: ${cause}`));
    this.worker.on('message', (reply: Reply) => this.receive(reply));
    this.worker.on('error', (error) => crashed(messageOf(error)));
    this.worker.on('exit', (status) => crashed(`it ended with status ${status}`));
    this.worker.unref();
  }

  /** The calls that are not answered yet. */
  get load(): number {
    return this.waiting.size;
  }

  get isStopped(): boolean {
    return this.failure !== undefined;
  }

  /** @param moved buffers that are handed over, and so emptied here */
  call<Name extends keyof Served & string>(
    name: Name,
    args: Parameters<Served[Name]>,
    moved: ArrayBufferLike[] = [],
  ): Promise<Awaited<ReturnType<Served[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      const id = this.calls++;
      this.worker.postMessage({ id, name, args } satisfies Call, moved as ArrayBuffer[]);
      this.waiting.set(id, { resolve, reject });
      this.worker.ref();
    });
  }

  /** Calls that are waiting, and any later ones, fail with `reason`. */
  stop(reason = new Error('the work was abandoned')): void {
    if (this.failure) return;
    this.failure = reason;
    for (const call of this.waiting.values()) call.reject(reason);
    this.waiting.clear();
    void this.worker.terminate();
  }

  private receive(reply: Reply): void {
    const call = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    // An idle worker does not keep the program alive.
    if (this.waiting.size === 0) this.worker.unref();
    if ('error' in reply) call?.reject(new EahError(reply.error.code, reply.error.message, reply.error.offset));
    else call?.resolve(reply.result);
  }
}
