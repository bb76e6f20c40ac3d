import { foldPieces } from '../wasm/pieces';
import { kernel } from './crc32.kernel.generated';

/** The CRC-32 of some bytes, continued from that of the bytes `before`. */
export function crc32(bytes: Uint8Array, before = 0): number {
  return foldPieces(bytes, before, (arena, piece, length, crc) => arena.load(kernel).crc32(piece, length, crc)) >>> 0;
}
