import { keptWhileBusy } from '../coding/scratch';
import { KERNELS_BASE64 } from './binary.generated';

type Address = number;

/** What src/kernels exports. Each function is described there. */
interface Kernels {
  readonly memory: WebAssembly.Memory;
  sortBlock(bytes: Address, length: number, column: Address, startRows: Address, order: Address, spare: Address): void;
  linkRows(column: Address, length: number, wholeRow: number, links: Address): void;
  walk(links: Address, rows: Address, segments: number, from: number, to: number, out: Address): void;
  toRanks(column: Address, length: number, cautious: boolean, symbols: Address): number;
  fromRanks(symbols: Address, count: number, cautious: boolean, column: Address, length: number): 0 | 1;
  encodeLane(byte: Address, end: Address, codes: Address, out: Address, position: number): number;
  decodeAbreast(slots: Address, bits: Address, lanes: Address, out: Address, quarter: number, count: number): void;
  decodeTree(
    steps: Address,
    levelStride: number,
    slots: Address,
    bits: Address,
    available: number,
    out: Address,
    count: number,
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

/**
 * The kernels, and their memory laid out afresh. There is one memory in each thread, so an arena and its
 * views end when the next arena is made. A view also ends when memory grows: reserve first, then look.
 */
export class Arena {
  readonly kernels = instance();
  /** The first page holds the kernels' own tables. */
  private end = PAGE;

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
