// VS Code refuses a worker that is started from the extension's address, so each starts from a blob of its code.
import { messageOf } from '../../codec/errors';
import { builtInSource, type Listener, type Port, type Post, type Script, type Threads } from '../platform';

type Reader = (script: Script) => PromiseLike<Uint8Array | string>;

const READY = 'ready';
const addresses = new Map<Script, string>();
let read: Reader = (script) => Promise.reject(new Error(`there is no ${script} worker`));

/** Tells where the code of workers that are not built in comes from. */
export function readScriptsWith(reader: Reader): void {
  read = reader;
}

async function addressOf(script: Script): Promise<string> {
  const known = addresses.get(script);
  if (known) return known;
  const code = builtInSource() ?? (await read(script));
  const address = URL.createObjectURL(new Blob([code as BlobPart], { type: 'text/javascript' }));
  addresses.set(script, address);
  return address;
}

class WebPort implements Port {
  private worker: Worker | undefined;
  /** Kept back until the worker is ready, since a page's policy can refuse it after it was made. */
  private unsent: Parameters<Post>[] | undefined = [];
  private isStopped = false;

  constructor(
    script: Script,
    private readonly listener: Listener,
  ) {
    addressOf(script)
      .then((address) => this.open(address))
      .catch((error: unknown) => listener.onRefusal(messageOf(error)));
  }

  readonly post: Post = (message, moved = []) => {
    if (this.unsent) this.unsent.push([message, moved]);
    else this.worker?.postMessage(message, moved as ArrayBuffer[]);
  };

  hold(): void {
    // A page lives on regardless.
  }

  stop(): void {
    this.isStopped = true;
    this.worker?.terminate();
  }

  private sendUnsent(): void {
    const unsent = this.unsent ?? [];
    this.unsent = undefined;
    for (const [message, moved] of unsent) this.post(message, moved);
  }

  private open(address: string): void {
    if (this.isStopped) return;
    this.worker = new Worker(address);
    this.worker.onmessage = ({ data }: MessageEvent<unknown>) => {
      if (data === READY) this.sendUnsent();
      else this.listener.onMessage(data);
    };
    this.worker.onerror = (event) => {
      event.preventDefault();
      if (this.unsent) this.listener.onRefusal(event.message || 'its script was blocked');
      else this.listener.onCrash(event.message);
    };
  }
}

export const threads: Threads = {
  cores: () => (globalThis as { navigator?: { hardwareConcurrency?: number } }).navigator?.hardwareConcurrency ?? 2,

  start: (script, listener) => new WebPort(script, listener),

  listen(onMessage) {
    self.onmessage = ({ data }: MessageEvent<unknown>) => onMessage(data);
    postMessage(READY);
    return (message, moved = []) => postMessage(message, moved as ArrayBuffer[]);
  },
};
