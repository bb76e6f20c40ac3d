// Gets every intact block out of a damaged file. Seals only help to find blocks here: a block counts as intact
// if it decodes to content that has its checksum.
import { MAX_VARINT_BYTES, viewOf } from '../coding/bytes';
import { crc32 } from '../coding/crc32';
import { EahError } from '../errors';
import { kindNumbered, LARGE, limitsOf, MIB, type Version } from '../methods';
import { type Block, END_MARK, MAGIC, SEAL_BYTES } from './format';
import { type FramedHead, Framing, MAX_HEAD_BYTES, type Parser } from './framing';
import { Window } from './window';

/** A damaged stretch of a file. */
export interface Loss {
  /**
   * `unreadable`: bytes that gave no content. `seal`: the content there is intact, but a seal does not fit, so
   * either the seal is damaged or whole blocks are missing. `truncated`: the file stops before its end mark.
   */
  readonly cause: 'unreadable' | 'seal' | 'truncated';
  /** Where the stretch is in the file, and its bytes. */
  readonly offset: number;
  readonly length: number;
  /** Where the gap is in what was recovered. */
  readonly outputOffset: number;
  /** The bytes of content that are missing, if that is known. */
  readonly contentLength?: number;
}

/** A block as its head describes it, which may be nonsense. */
interface Claim {
  readonly head: FramedHead;
  readonly framing: Framing;
  readonly end: number;
  readonly badSeals: () => number;
}

const LONGEST_HEADER = MAGIC.length + 3;
const CHECKSUM_BYTES = 4;
const END_BYTES = 1 + SEAL_BYTES;
/** A block, and the one after it that shows where it ends. */
const REACH = 2 * (MAX_HEAD_BYTES + LARGE.body + SEAL_BYTES + END_BYTES + LONGEST_HEADER);
/** Steps between pauses, which take some tens of milliseconds. */
const STRETCH = 1 << 16;

export class Recovery {
  private readonly window: Window;
  private version: Version = 2;
  private written = 0;
  /** Where the stretch that is being passed over starts, and what it is known to have held. */
  private gap: { offset: number; contentLength?: number } | undefined;
  private followsFault = false;

  /** @param pause lets the thread do other work during a long search, and may end the search by throwing */
  constructor(
    chunks: AsyncIterator<Uint8Array>,
    private readonly decode: (block: Block) => Promise<Uint8Array>,
    private readonly onLoss: (loss: Loss) => void,
    private readonly pause: () => Promise<void>,
  ) {
    this.window = new Window(chunks, REACH);
  }

  /** @throws {EahError} if there is neither a header nor any block */
  async *content(): AsyncGenerator<Uint8Array, void> {
    const { window } = this;
    let isEah = false;
    /** Where a header is due, between files. */
    let headerAt: number | undefined = 0;
    /** Where the last block or header said that the next would be, and the seal there. */
    let due: { position: number; seal?: number } | undefined;
    for (let at = 0, steps = 1; ; steps++) {
      if (steps % STRETCH === 0) await this.pause();
      if (!window.covers(at)) await window.moveTo(at, SEAL_BYTES);
      if (at >= window.end) break;
      const isDue = at === due?.position;
      const seal = isDue ? due?.seal : undefined;
      const header = this.headerAt(at);
      if (header) {
        if (headerAt === undefined && !this.gap) this.report('truncated', at, 0);
        this.closeGap(at);
        [isEah, headerAt, due, at] = [true, undefined, header.place, header.position];
        this.version = header.version;
        continue;
      }
      if (window.byte(at) === END_MARK && this.endsAt(at, isDue, seal)) {
        this.closeGap(at, isEah && !this.isSealedEnd(at, seal));
        headerAt = at += END_BYTES;
        continue;
      }
      // No seal stands before a file's first block, so after a damaged header only decoding can find that one.
      const isFirst: boolean = headerAt !== undefined && at <= headerAt + LONGEST_HEADER;
      const claims: Claim[] = isDue || isFirst ? this.claimsAt(at, seal) : this.likelyClaimsAt(at);
      const found = claims.length > 0 ? await this.firstIntact(claims) : undefined;
      if (found) {
        const { claim, bytes } = found;
        if (isFirst && this.gap) this.gap.contentLength = 0;
        this.closeGap(at, claim.badSeals() > 0);
        [isEah, headerAt, due, at] = [true, undefined, claim.framing.place, claim.end];
        this.version = claim.framing.version;
        this.written += bytes.length;
        yield bytes;
        continue;
      }
      // Passing over a damaged body is safer than searching it, since a stored one may hold another .eah file.
      const broken = isDue ? claims.find((claim) => this.startsSomething(claim.end)) : undefined;
      this.widenGap(at, broken);
      at = broken?.end ?? at + 1;
      if (broken) due = { position: at };
    }
    if (!isEah) throw new EahError('NOT_EAH', 'nothing can be recovered: there is no .eah header and no intact block');
    const offset = this.gap?.offset ?? window.end;
    if (headerAt === undefined) this.report('truncated', offset, window.end - offset);
    else this.closeGap(window.end);
  }

  private report(cause: Loss['cause'], offset: number, length: number, contentLength?: number): void {
    const known = contentLength !== undefined && { contentLength };
    this.onLoss({ cause, offset, length, outputOffset: this.written, ...known });
  }

  private widenGap(at: number, broken?: Claim): void {
    const gap = (this.gap ??= { offset: at, contentLength: 0 });
    const length = broken?.head.length ?? 0;
    // Version 1 does not seal a length apart, but damage would hardly make it a round one.
    const isKnown = broken && (broken.framing.version > 1 ? this.hasSealedHead(broken) : length % MIB === 0);
    gap.contentLength = isKnown && gap.contentLength !== undefined ? gap.contentLength + length : undefined;
  }

  /** Something sound stands at `at`. A seal that fails right after damage is no news. */
  private closeGap(at: number, hasBadSeal = false): void {
    const { gap } = this;
    if (gap) this.report('unreadable', gap.offset, at - gap.offset, gap.contentLength);
    else if (hasBadSeal && !this.followsFault) this.report('seal', at, 0);
    this.followsFault = hasBadSeal;
    this.gap = undefined;
  }

  private async firstIntact(claims: Claim[]): Promise<{ claim: Claim; bytes: Uint8Array } | undefined> {
    for (const claim of claims) {
      const body = this.window.view(claim.framing.position, claim.head.bodyLength);
      if (body.length < claim.head.bodyLength) continue;
      try {
        const bytes = await this.decode({ ...claim.head, body });
        this.parse(claim.framing, claim.framing.body(claim.head));
        return { claim, bytes };
      } catch (error) {
        if (!(error instanceof EahError) || error.code === 'WORKER_FAILED') throw error;
      }
    }
    return undefined;
  }

  /** What the parser makes of the bytes at the framing's position, unless they break a rule or run out. */
  private parse<Result>(framing: Framing, parser: Parser<Result>): Result | undefined {
    try {
      for (let step = parser.next(); ;) {
        if (step.done) return step.value;
        const bytes = this.window.view(framing.position, step.value);
        if (bytes.length < step.value) return undefined;
        step = parser.next(bytes);
      }
    } catch (error) {
      if (error instanceof EahError) return undefined;
      throw error;
    }
  }

  private hasMagic(at: number): boolean {
    return this.window.byte(at) === MAGIC[0] && MAGIC.every((byte, index) => this.window.byte(at + index) === byte);
  }

  private headerAt(position: number): Framing | undefined {
    if (!this.hasMagic(position)) return undefined;
    const framing = new Framing({ position, version: 1, seal: 0 });
    return this.parse(framing, framing.header()) && framing;
  }

  private sealBefore(at: number): number {
    return at < SEAL_BYTES ? 0 : viewOf(this.window.view(at - SEAL_BYTES, SEAL_BYTES)).getUint32(0, true);
  }

  private isEnd(at: number): boolean {
    const next = at + END_BYTES;
    return this.window.byte(at) === END_MARK && (next === this.window.end || this.hasMagic(next));
  }

  /** Of being due, being last and being sealed, any two will do. */
  private endsAt(at: number, isDue: boolean, seal?: number): boolean {
    const isLast = this.isEnd(at);
    return (isDue && isLast) || ((isDue || isLast) && this.isSealedEnd(at, seal));
  }

  private isSealedEnd(position: number, seal = this.sealBefore(position)): boolean {
    let isSealed = position + END_BYTES <= this.window.end;
    const framing = new Framing({ position, version: this.version, seal }, () => (isSealed = false));
    this.parse(framing, framing.head());
    return isSealed;
  }

  /** The header that names the version may be the damaged part, so both are tried. */
  private claimsAt(position: number, seal?: number): Claim[] {
    const number = this.window.byte(position) ?? END_MARK;
    return ([this.version, 3 - this.version] as Version[]).flatMap((version) => {
      if (!kindNumbered(number, version)) return [];
      let badSeals = 0;
      const framing = new Framing({ position, version, seal: seal ?? this.sealBefore(position) }, () => badSeals++);
      const head = this.parse(framing, framing.head());
      const end = framing.position + (head?.bodyLength ?? 0) + SEAL_BYTES;
      return head ? { head, framing, end, badSeals: () => badSeals } : [];
    });
  }

  private hasSealedHead({ framing, badSeals }: Claim): boolean {
    return framing.version > 1 && badSeals() === 0;
  }

  /** Whether the bytes from `start` to `end` lead from the seal before them to the one after. */
  private isSealed(start: number, end: number): boolean {
    if (end + SEAL_BYTES > this.window.end) return false;
    return crc32(this.window.view(start, end - start), this.sealBefore(start)) === this.sealBefore(end + SEAL_BYTES);
  }

  /**
   * Whether a block here is worth decoding. This is asked at every byte of a damaged stretch, and any bytes can look
   * like a head, so it only glances at the numbers: `Framing` would take many times as long to refuse them.
   */
  private isLikely(at: number, version: Version): boolean {
    const { window } = this;
    const kind = kindNumbered(window.byte(at) ?? END_MARK, version);
    if (!kind) return false;
    let next = at + 1;
    const varint = (): number => {
      let value = 0;
      for (let index = 0, byte = 0x80; byte >= 0x80 && index < MAX_VARINT_BYTES; index++)
        value |= ((byte = window.byte(next++) ?? 0) & 0x7f) << (7 * index);
      return value;
    };
    const [length, bodyLength] = [varint(), varint()];
    if (length === 0 || bodyLength > (limitsOf(kind, version)?.body ?? 0)) return false;
    if (version > 1) varint();
    const headEnd = next + CHECKSUM_BYTES;
    const end = headEnd + bodyLength + (version > 1 ? 2 : 1) * SEAL_BYTES;
    if (length % MIB === 0 || this.isEnd(end)) return true;
    if (version > 1) return this.isSealed(at, headEnd);
    return kindNumbered(window.byte(end) ?? END_MARK, 1) !== undefined && this.isSealed(at, end - SEAL_BYTES);
  }

  private likelyClaimsAt(at: number): Claim[] {
    return this.isLikely(at, 1) || this.isLikely(at, 2) ? this.claimsAt(at) : [];
  }

  private startsSomething(at: number): boolean {
    return at < this.window.end && (this.isEnd(at) || this.likelyClaimsAt(at).length > 0);
  }
}
