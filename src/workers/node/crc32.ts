import zlib from 'node:zlib';
import { crc32 as portable } from '../../codec/coding/portable-crc32';

/** Node 21 and the first releases of 22 have none. */
const native = zlib.crc32 as typeof zlib.crc32 | undefined;

export function crc32(bytes: Uint8Array, before = 0): number {
  // zlib reads an array without memory behind it as a request for the initial value.
  return bytes.length === 0 ? before : (native ?? portable)(bytes, before);
}
