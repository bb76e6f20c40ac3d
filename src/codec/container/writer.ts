import { crc32 } from 'node:zlib';
import { concat, varint } from '../coding/bytes';
import { type Code, METHODS } from '../options';
import { type Block, BLOCK_METHODS, END_MARK, MAGIC, VERSION } from './format';

function uint32(value: number): number[] {
  return [value, value >>> 8, value >>> 16, value >>> 24];
}

const EMPTY_FILE_BYTES = 11;

/** The size of a file of at most one block. */
export function framedLength(length: number, bodyLength: number): number {
  return (
    EMPTY_FILE_BYTES + (length === 0 ? 0 : 1 + varint(length).length + varint(bodyLength).length + 4 + bodyLength + 4)
  );
}

/** Frames blocks into a file. Each *seal* is the CRC-32 of all bytes before it, other than earlier seals. */
export class ContainerWriter {
  private seal = 0;

  header({ method, order }: Code): Uint8Array {
    return this.cover(Uint8Array.of(...MAGIC, VERSION, (METHODS.indexOf(method) << 4) | order));
  }

  block({ method, length, checksum, body }: Block): Uint8Array[] {
    const fields = Uint8Array.of(
      BLOCK_METHODS.indexOf(method) + 1,
      ...varint(length),
      ...varint(body.length),
      ...uint32(checksum),
    );
    return [this.cover(fields), this.cover(body), Uint8Array.from(uint32(this.seal))];
  }

  end(): Uint8Array {
    return concat([this.cover(Uint8Array.of(END_MARK)), uint32(this.seal)]);
  }

  private cover(bytes: Uint8Array): Uint8Array {
    this.seal = crc32(bytes, this.seal);
    return bytes;
  }
}
