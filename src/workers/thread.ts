import { threads } from '#threads';
import { EahError } from '../codec/errors';
import type { HeapLimits, Listener, Port, Script } from './platform';
import type { Api, Call, Reply } from './serve';

/** A worker thread whose functions are called by name. Stopping it is how its work is cancelled. */
export class Thread<Served extends Api> {
  /** It never started, so the buffers of its calls are still here. */
  wasRefused = false;
  private readonly port: Port;
  private readonly waiting = new Map<number, { resolve(result: unknown): void; reject(error: Error): void }>();
  private calls = 0;
  private failure: Error | undefined;

  constructor(script: Script, limits?: HeapLimits) {
    const listener: Listener = {
      onMessage: (reply) => this.receive(reply as Reply),
      onCrash: (cause) => this.stop(new EahError('WORKER_FAILED', `a worker thread crashed: ${cause}`)),
      onRefusal: (cause) => {
        this.wasRefused = true;
        this.stop(new EahError('WORKER_FAILED', `a worker thread could not be started: ${cause}`));
      },
    };
    this.port = threads.start(script, listener, limits);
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
      this.port.post({ id, name, args } satisfies Call, moved);
      this.waiting.set(id, { resolve, reject });
      this.port.hold(true);
    });
  }

  /** Calls that are waiting, and any later ones, fail with `reason`. */
  stop(reason = new Error('the work was abandoned')): void {
    if (this.failure) return;
    this.failure = reason;
    for (const call of this.waiting.values()) call.reject(reason);
    this.waiting.clear();
    this.port.stop();
  }

  private receive(reply: Reply): void {
    const call = this.waiting.get(reply.id);
    this.waiting.delete(reply.id);
    // An idle worker does not keep the program alive.
    if (this.waiting.size === 0) this.port.hold(false);
    if ('error' in reply) call?.reject(new EahError(reply.error.code, reply.error.message, reply.error.offset));
    else call?.resolve(reply.result);
  }
}
