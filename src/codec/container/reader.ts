import { crc32 } from 'node:zlib';
import { ByteReader, MAX_VARINT_BYTES, viewOf } from '../coding/bytes';
import { corrupt, EahError, invalidArgument } from '../errors';
import { type Code, type DecompressOptions, MAX_ORDER, METHODS } from '../options';
import { formatCount } from '../figures';
import { type Block, BLOCK_METHODS, END_MARK, MAGIC, maxBlockLength, maxBodyLength, VERSION } from './format';
import { ByteQueue } from './queue';

/** Yields how many bytes it needs next, and is resumed with them. */
type Parser<Result> = Generator<number, Result, Uint8Array>;

/** Takes a file in chunks, checks its framing and seals, and gives out its blocks still coded. */
export class ContainerReader {
  /** What the file was asked to be written with. Known once its header is in. */
  code: Code | undefined;
  received = 0;
  private readonly queue = new ByteQueue();
  private readonly parser = this.file();
  private readonly maxOutputSize: number;
  private wanted = this.parser.next();
  private readonly blocks: Block[] = [];
  private seal = 0;

  private outputSize = 0;

  constructor({ maxOutputSize = Infinity }: DecompressOptions = {}) {
    // A bare comparison would read null as 0, and true as 1.
    if (typeof maxOutputSize !== 'number' || !(maxOutputSize >= 0))
      throw invalidArgument(`maxOutputSize must be a number, 0 or more, not ${String(maxOutputSize)}`);
    this.maxOutputSize = maxOutputSize;
  }

  /** Gives the blocks that this chunk completes, each before anything after it is looked at. */
  *push(chunk: Uint8Array): Generator<Block, void> {
    this.queue.push(chunk);
    this.received += chunk.length;
    while (!this.wanted.done && this.wanted.value <= this.queue.length) {
      this.wanted = this.parser.next(this.queue.take(this.wanted.value));
      yield* this.blocks.splice(0);
    }
    if (this.wanted.done && this.queue.length > 0) {
      throw new EahError('TRAILING_DATA', 'there are trailing bytes after the end of the .eah data');
    }
  }

  finish(): Code {
    if (this.wanted.done) return this.wanted.value;
    if (this.received === 0) throw new EahError('TRUNCATED', 'the file is empty: truncated, or not an .eah file');
    throw new EahError(
      'TRUNCATED',
      `the file is truncated: it stops at byte ${formatCount(this.received)}, before its end mark`,
    );
  }

  private *file(): Parser<Code> {
    for (const expected of MAGIC) {
      if ((yield* this.bytes(1))[0] !== expected)
        throw new EahError('NOT_EAH', 'not an .eah file: it does not start with the EAH signature');
    }
    const [version] = yield* this.bytes(1);
    if (version === 0) throw corrupt('its format version is 0');
    if (version > VERSION) {
      throw new EahError(
        'UNSUPPORTED_VERSION',
        `the file has the newer format version ${version}, and this EAH reads ${VERSION}; update EAH`,
      );
    }
    const [asked] = yield* this.bytes(1);
    const [method, order] = [METHODS.at(asked >> 4), asked & 15];
    if (!method || order < 1 || order > MAX_ORDER) throw corrupt('its header names no known method and order');
    this.code = { method, order };

    for (;;) {
      const [kind] = yield* this.bytes(1);
      if (kind === END_MARK) break;
      const block = yield* this.block(kind);
      this.blocks.push(block);
    }
    yield* this.checkSeal();
    return this.code;
  }

  private *block(kind: number): Parser<Block> {
    const method = BLOCK_METHODS.at(kind - 1);
    if (!method) throw corrupt(`a block has the unknown method ${kind}`);
    const length = yield* this.varint();
    const bodyLength = yield* this.varint();
    if (length === 0 || length > maxBlockLength(method))
      throw corrupt(`a block claims ${formatCount(length)} bytes of content, outside the limits`);
    if (bodyLength === 0 || bodyLength > maxBodyLength(method) || (method === 'stored' && bodyLength !== length)) {
      throw corrupt(`a block claims ${formatCount(bodyLength)} coded bytes, outside the limits`);
    }
    const checksum = viewOf(yield* this.bytes(4)).getUint32(0, true);
    const body = yield* this.bytes(bodyLength);
    yield* this.checkSeal();
    this.outputSize += length;
    if (this.outputSize > this.maxOutputSize) {
      throw new EahError(
        'OUTPUT_LIMIT',
        `the content is larger than the limit of ${formatCount(this.maxOutputSize)} bytes`,
      );
    }
    return { method, length, checksum, body };
  }

  private *varint(): Parser<number> {
    const bytes: number[] = [];
    do bytes.push((yield* this.bytes(1))[0]);
    while (bytes[bytes.length - 1] >= 0x80 && bytes.length < MAX_VARINT_BYTES);
    return new ByteReader(Uint8Array.from(bytes)).varint();
  }

  private *bytes(count: number): Parser<Uint8Array> {
    const bytes = yield count;
    this.seal = crc32(bytes, this.seal);
    return bytes;
  }

  private *checkSeal(): Parser<void> {
    if (viewOf(yield 4).getUint32(0, true) !== this.seal) {
      throw new EahError('CHECKSUM_MISMATCH', 'the file is damaged: its bytes do not match their checksum');
    }
  }
}
