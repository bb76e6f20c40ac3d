// The kernels' memory. Each thread has one, and arenas take it in turns as a stack, so one method can call another.
import { keptWhileBusy } from '../coding/scratch';

export type Address = number;

/** A compiled `x.kernel.ts`, as the build writes it to `x.kernel.generated.ts`. */
export interface Kernel<Functions> {
  readonly base64: string;
  /** Where its own tables end. */
  readonly end: Address;
  /** Only carries the type. */
  readonly functions?: Functions;
}

const PAGE = 1 << 16;
/** The kernels' own tables lie below this. Pages that are never touched cost nothing. */
const FIRST_FREE_ADDRESS = 32 << 20;
/** Kernels read and write whole vectors, so they may pass either end of an array by this much. */
const OVERRUN = 64;

const compiled = new WeakMap<Kernel<unknown>, WebAssembly.Module>();
const machine = keptWhileBusy(() => ({
  memory: new WebAssembly.Memory({ initial: FIRST_FREE_ADDRESS / PAGE }),
  instances: new Map<Kernel<unknown>, unknown>(),
}));

function compile(kernel: Kernel<unknown>): WebAssembly.Module {
  if (kernel.end > FIRST_FREE_ADDRESS) throw new Error("the kernels' tables have outgrown their part of the memory");
  const text = atob(kernel.base64);
  const binary = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) binary[at] = text.charCodeAt(at);
  const module = new WebAssembly.Module(binary);
  compiled.set(kernel, module);
  return module;
}

let innermost: Arena | undefined;

/**
 * Owns what it reserves until its `withArena` returns. Addresses stay good for that long, but a view ends when the
 * memory grows: reserve first, then look, and hand other methods copies, not views.
 */
class Arena {
  private readonly machine: ReturnType<typeof machine>;
  private end: Address;

  constructor(outer?: Arena) {
    this.machine = outer?.machine ?? machine();
    this.end = outer?.end ?? FIRST_FREE_ADDRESS;
  }

  /** A kernel's functions. Its globals and tables are one for the thread, whichever arena asks. */
  load<Functions>(kernel: Kernel<Functions>): Functions {
    const { memory, instances } = this.machine;
    if (!instances.has(kernel)) {
      const module = compiled.get(kernel) ?? compile(kernel);
      instances.set(kernel, new WebAssembly.Instance(module, { env: { memory } }).exports);
    }
    return instances.get(kernel) as Functions;
  }

  /** The contents are arbitrary. */
  reserve(bytes: number): Address {
    if (innermost !== this) throw new Error('only the innermost arena may reserve memory');
    const address = this.end;
    this.end += (bytes + 2 * OVERRUN) & -OVERRUN;
    const { memory } = this.machine;
    if (this.end > memory.buffer.byteLength) memory.grow(Math.ceil((this.end - memory.buffer.byteLength) / PAGE));
    return address;
  }

  zeros(bytes: number): Address {
    const address = this.reserve(bytes);
    this.bytes(address, bytes).fill(0);
    return address;
  }

  copy({ buffer, byteOffset, byteLength }: ArrayBufferView, spareBytes = 0): Address {
    const address = this.reserve(byteLength + spareBytes);
    this.bytes(address, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    return address;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.machine.memory.buffer, address, length);
  }

  shorts(address: Address, length: number): Uint16Array {
    return new Uint16Array(this.machine.memory.buffer, address, length);
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.machine.memory.buffer, address, length);
  }
}

export type { Arena };

/** `work` is synchronous, and returns no view of the arena. */
export function withArena<Result>(work: (arena: Arena) => Result): Result {
  const outer = innermost;
  try {
    return work((innermost = new Arena(outer)));
  } finally {
    innermost = outer;
  }
}

const SLICE = 1 << 13;

/**
 * Does `count` steps in many short calls. V8 starts a kernel as quickly compiled, slow code, and moves to the
 * optimised code only between calls, so one long call would take several times as long on a thread's first blocks.
 */
export function inSlices(count: number, run: (done: number, size: number) => void): void {
  for (let done = 0; done < count; done += SLICE) run(done, Math.min(SLICE, count - done));
}
