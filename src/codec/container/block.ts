// One block, each way. Blocks share nothing, so any thread can do any of them.
import { crc32 } from 'node:zlib';
import { decodeContext, encodeContext } from '../context/block';
import { EahError } from '../errors';
import type { BlockMethod, Code } from '../options';
import { decodePaper, encodePaper } from '../paper/block';
import { decodeSorted, encodeSorted } from '../sorted/block';
import { encodeAuto } from './auto';
import type { Block } from './format';

const ENCODERS = {
  paper: encodePaper,
  context: encodeContext,
  sorted: (bytes: Uint8Array, order: number) => encodeSorted(bytes, order).body,
};

const DECODERS: Record<BlockMethod, (body: Uint8Array, out: Uint8Array) => void> = {
  stored: (body, out) => {
    out.set(body);
  },
  paper: decodePaper,
  context: decodeContext,
  sorted: decodeSorted,
};

/** `bytes` is not empty. */
export function encodeBlock(bytes: Uint8Array, { method, order }: Code): Block {
  const choice = method === 'auto' ? encodeAuto(bytes, order) : { method, body: ENCODERS[method](bytes, order) };
  return { ...choice, length: bytes.length, checksum: crc32(bytes) };
}

export function decodeBlock(block: Block, out: Uint8Array = new Uint8Array(block.length)): Uint8Array {
  DECODERS[block.method](block.body, out);
  if (crc32(out) !== block.checksum)
    throw new EahError('CHECKSUM_MISMATCH', "the file is damaged: a block's content does not match its checksum");
  return out;
}
