import { decodeBlock } from '../codec/container/decode-block';
import { encodeBlock } from '../codec/container/encode-block';
import type { Block } from '../codec/container/format';
import type { Code } from '../codec/options';

/** A block in both its forms. */
export interface Coded {
  readonly block: Block;
  readonly bytes: Uint8Array;
}

export const BLOCK_JOBS = {
  encode: (bytes: Uint8Array, code: Code, start: number): Coded => ({ bytes, block: encodeBlock(bytes, code, start) }),
  decode: (block: Block, spare: ArrayBufferLike): Uint8Array =>
    decodeBlock(block, spare.byteLength < block.length ? undefined : new Uint8Array(spare, 0, block.length)),
};
