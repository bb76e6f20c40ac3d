import { keptWhileBusy } from '../coding/scratch';
import { KERNELS_BASE64 } from './binary.generated';

type Address = number;

/** What src/kernels exports. Each function is described there. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  firstFreeAddress(): Address;
  sortBlock(bytes: Address, length: number, column: Address, startRows: Address, order: Address, spare: Address): void;
  linkRows(column: Address, length: number, wholeRow: number, links: Address): void;
  walk(links: Address, rows: Address, segments: number, from: number, to: number, out: Address): void;
  toRanks(column: Address, length: number, cautious: boolean, symbols: Address): number;
  fromRanks(symbols: Address, start: number, count: number, cautious: boolean, column: Address, length: number): number;
  encodeLane(byte: Address, end: Address, codes: Address, out: Address, position: number): number;
  decodeAbreast(slots: Address, bits: Address, lanes: Address, out: Address, quarter: number, count: number): void;
  describeTree(
    records: Address,
    nodeCount: number,
    order: number,
    byLevel: boolean,
    symbolRange: number,
    bytes: Address,
    length: number,
  ): number;
  decodeTree(
    steps: Address,
    levelStride: number,
    slots: Address,
    bits: Address,
    available: number,
    out: Address,
    count: number,
    progress: Address,
  ): number;
}

const PAGE = 1 << 16;
/** Kernels read and write whole vectors, so they may pass the end of an array by this much. */
const OVERRUN = 64;

let compiled: WebAssembly.Module | undefined;
const instance = keptWhileBusy(() => {
  compiled ??= new WebAssembly.Module(Buffer.from(KERNELS_BASE64, 'base64'));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
});

const SLICE = 1 << 13;

/**
 * Does `count` steps in many short calls. V8 starts a kernel as quickly compiled, slow code, and moves to the
 * optimised code only between calls, so one long call would take several times as long on a thread's first blocks.
 */
export function inSlices(count: number, run: (done: number, size: number) => void): void {
  for (let done = 0; done < count; done += SLICE) run(done, Math.min(SLICE, count - done));
}

/**
 * The kernels, and their memory laid out afresh. There is one memory in each thread, so an arena and its
 * views end when the next arena is made. A view also ends when memory grows: reserve first, then look.
 */
export class Arena {
  readonly kernels = instance();
  private end = (this.kernels.firstFreeAddress() + OVERRUN) & -OVERRUN;

  /** The contents are arbitrary. */
  reserve(bytes: number): Address {
    const address = this.end;
    this.end += (bytes + 2 * OVERRUN) & -OVERRUN;
    const { memory } = this.kernels;
    if (this.end > memory.buffer.byteLength) memory.grow(Math.ceil((this.end - memory.buffer.byteLength) / PAGE));
    return address;
  }

  copy({ buffer, byteOffset, byteLength }: ArrayBufferView, spareBytes = 0): Address {
    const address = this.reserve(byteLength + spareBytes);
    this.bytes(address, byteLength).set(new Uint8Array(buffer, byteOffset, byteLength));
    return address;
  }

  bytes(address: Address, length: number): Uint8Array {
    return new Uint8Array(this.kernels.memory.buffer, address, length);
  }

  shorts(address: Address, length: number): Uint16Array {
    return new Uint16Array(this.kernels.memory.buffer, address, length);
  }

  ints(address: Address, length: number): Int32Array {
    return new Int32Array(this.kernels.memory.buffer, address, length);
  }
}
