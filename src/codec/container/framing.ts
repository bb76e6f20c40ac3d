// The grammar of what surrounds the blocks' bodies, for readers of streams and readers at an offset alike.
import { ByteReader, MAX_VARINT_BYTES, viewOf } from '../coding/bytes';
import { crc32 } from '../coding/crc32';
import { corrupt, EahError, located } from '../errors';
import { formatCount } from '../figures';
import { BLOCK_KINDS, kindNumbered, limitsOf, METHODS, type Version } from '../methods';
import { type Code, MAX_ORDER } from '../options';
import {
  ASKS_BEST,
  ASKS_CHARACTERS,
  type BlockHead,
  END_MARK,
  MAGIC,
  NEWEST_VERSION,
  SEAL_BYTES,
  VERSION_1_METHODS,
} from './format';

/** Yields how many bytes it needs next, and is resumed with them. */
export type Parser<Result> = Generator<number, Result, Uint8Array>;

export interface FramedHead extends BlockHead {
  readonly offset: number;
  readonly bodyLength: number;
}

/** A place in a file, with all that is needed to read on from it. */
export interface Place {
  readonly position: number;
  readonly version: Version;
  readonly seal: number;
}

/** The most bytes before a block's body. */
export const MAX_HEAD_BYTES = 1 + 3 * MAX_VARINT_BYTES + 4 + SEAL_BYTES;

export function trailingData(offset: number): EahError {
  const message = `there are trailing bytes after the end of the .eah data, from byte ${formatCount(offset)}`;
  return new EahError('TRAILING_DATA', message, offset);
}

export function truncated(size: number): EahError {
  const where = `the file is truncated: it stops at byte ${formatCount(size)}, before its end mark`;
  return new EahError('TRUNCATED', size === 0 ? 'the file is empty: truncated, or not an .eah file' : where, size);
}

export class Framing implements Place {
  position = 0;
  version: Version = 1;
  /** The CRC-32 of this file's bytes so far, other than its seals. */
  seal = 0;

  /** @param onBadSeal called in place of failing, for a reader that has other ways to tell */
  constructor(
    place?: Place,
    private readonly onBadSeal?: () => void,
  ) {
    if (place) ({ position: this.position, version: this.version, seal: this.seal } = place);
  }

  get place(): Place {
    return { position: this.position, version: this.version, seal: this.seal };
  }

  /** Of the first file, or of one that was joined to it. */
  *header(): Parser<Code> {
    const start = this.position;
    this.seal = 0;
    for (const expected of MAGIC) {
      if ((yield* this.byte()) === expected) continue;
      if (start > 0) throw trailingData(start);
      throw new EahError('NOT_EAH', 'not an .eah file: it does not start with the EAH signature', 0);
    }
    return yield* this.within('header', start, this.request());
  }

  /** Of the next block. At the end mark it gives nothing, and the file is over. */
  head(): Parser<FramedHead | undefined> {
    return this.within('block', this.position, this.headFields());
  }

  *body({ offset, bodyLength }: FramedHead): Parser<Uint8Array> {
    const body = yield* this.bytes(bodyLength);
    yield* this.within('block', offset, this.checkSeal());
    return body;
  }

  /** Passes over a body, and takes its seal on trust: the next seal, which starts from it, will tell. */
  *skipBody({ bodyLength }: FramedHead): Parser<void> {
    this.position += bodyLength;
    this.seal = yield* this.storedSeal();
  }

  private *request(): Parser<Code> {
    const version = yield* this.byte();
    if (version === 0) throw corrupt('its format version is 0');
    if (version > NEWEST_VERSION) {
      const reads = `the file has the newer format version ${version}, and this EAH reads up to ${NEWEST_VERSION}`;
      throw new EahError('UNSUPPORTED_VERSION', `${reads}; update EAH`, this.position - 1);
    }
    this.version = version as Version;
    const asked = yield* this.byte();
    const flags = version > 1 ? yield* this.byte() : 0;
    const method = METHODS.slice(0, version > 1 ? undefined : VERSION_1_METHODS).at(asked >> 4);
    const order = asked & 15;
    if (!method || order < 1 || order > MAX_ORDER) throw corrupt('its header names no known method and order');
    if (flags === 0) return { method, order };
    if (flags === ASKS_CHARACTERS && method === 'paper') return { method, order, symbols: 'characters' };
    if (flags === ASKS_BEST) return { method, order, preset: 'best' };
    throw corrupt(`its header has the flags ${flags}, which the method ${method} does not take`);
  }

  private *headFields(): Parser<FramedHead | undefined> {
    const { position: offset, version } = this;
    const number = yield* this.byte();
    if (number === END_MARK) {
      yield* this.within('end mark', offset, this.checkSeal());
      return undefined;
    }
    const kind = kindNumbered(number, version);
    const limits = kind && limitsOf(kind, version);
    if (!kind || !limits) throw corrupt(`a block has the unknown method ${number}`);
    const length = yield* this.varint();
    const bodyLength = yield* this.varint();
    if (length === 0 || length > limits.length)
      throw corrupt(`a block claims ${formatCount(length)} bytes of content, outside the limits`);
    if (bodyLength === 0 || bodyLength > limits.body || (kind === 'stored' && bodyLength !== length))
      throw corrupt(`a block claims ${formatCount(bodyLength)} coded bytes, outside the limits`);
    const lines = version > 1 ? { lineEnds: yield* this.varint() } : undefined;
    if (lines && lines.lineEnds > length) throw corrupt('a block claims more line ends than bytes');
    const checksum = viewOf(yield* this.bytes(4)).getUint32(0, true);
    if (version > 1) yield* this.checkSeal();
    return { kind, method: BLOCK_KINDS[kind].method, length, ...lines, checksum, offset, bodyLength };
  }

  private *within<Result>(what: string, offset: number, parser: Parser<Result>): Parser<Result> {
    try {
      return yield* parser;
    } catch (error) {
      throw located(error, what, offset);
    }
  }

  private *varint(): Parser<number> {
    const bytes: number[] = [];
    do bytes.push(yield* this.byte());
    while (bytes[bytes.length - 1] >= 0x80 && bytes.length < MAX_VARINT_BYTES);
    return new ByteReader(Uint8Array.from(bytes)).varint();
  }

  private *byte(): Parser<number> {
    return (yield* this.bytes(1))[0];
  }

  private *bytes(count: number): Parser<Uint8Array> {
    const bytes = yield count;
    this.position += count;
    this.seal = crc32(bytes, this.seal);
    return bytes;
  }

  private *storedSeal(): Parser<number> {
    const bytes = yield SEAL_BYTES;
    this.position += SEAL_BYTES;
    return viewOf(bytes).getUint32(0, true);
  }

  private *checkSeal(): Parser<void> {
    const stored = yield* this.storedSeal();
    if (stored === this.seal) return;
    if (!this.onBadSeal)
      throw new EahError('CHECKSUM_MISMATCH', 'the file is damaged: its bytes do not match their checksum');
    this.onBadSeal();
    this.seal = stored;
  }
}
