import { concat, varint } from '../coding/bytes';
import { crc32 } from '../coding/crc32';
import { BLOCK_KINDS, METHODS, type Version } from '../methods';
import type { Code } from '../options';
import { ASKS_BEST, ASKS_CHARACTERS, type Block, END_MARK, MAGIC, SEAL_BYTES, versionFor } from './format';

function uint32(value: number): number[] {
  return [value, value >>> 8, value >>> 16, value >>> 24];
}

/** The size of a file of at most one block. With `lineEnds` it is in version 2. */
export function framedLength(length: number, bodyLength: number, lineEnds?: number): number {
  const empty = MAGIC.length + (lineEnds === undefined ? 2 : 3) + 1 + SEAL_BYTES;
  const head = 1 + varint(length).length + varint(bodyLength).length + 4;
  const lines = lineEnds === undefined ? 0 : varint(lineEnds).length + SEAL_BYTES;
  return empty + (length === 0 ? 0 : head + lines + bodyLength + SEAL_BYTES);
}

/** Frames blocks into a file. Each *seal* is the CRC-32 of all bytes before it, other than earlier seals. */
export class ContainerWriter {
  private seal = 0;
  private version: Version = 1;

  header(code: Code, version = versionFor(code)): Uint8Array {
    this.version = version;
    const request = (METHODS.indexOf(code.method) << 4) | code.order;
    const flags = (code.symbols === 'characters' ? ASKS_CHARACTERS : 0) | (code.preset === 'best' ? ASKS_BEST : 0);
    return this.cover([...MAGIC, version, request, ...(version > 1 ? [flags] : [])]);
  }

  block({ kind, length, lineEnds = 0, checksum, body }: Block): Uint8Array[] {
    const numbers = [length, body.length, ...(this.version > 1 ? [lineEnds] : [])];
    const fields = this.cover([BLOCK_KINDS[kind].number, ...numbers.flatMap(varint), ...uint32(checksum)]);
    const head = this.version > 1 ? concat([fields, uint32(this.seal)]) : fields;
    this.seal = crc32(body, this.seal);
    return [head, body, Uint8Array.from(uint32(this.seal))];
  }

  end(): Uint8Array {
    return concat([this.cover([END_MARK]), uint32(this.seal)]);
  }

  private cover(fields: number[]): Uint8Array {
    const bytes = Uint8Array.from(fields);
    this.seal = crc32(bytes, this.seal);
    return bytes;
  }
}
