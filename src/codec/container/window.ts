import { concat } from '../coding/bytes';

/** The stretch of a stream from some position on, for a reader that looks far ahead and never back. */
export class Window {
  private bytes = new Uint8Array(0);
  private base = 0;
  private hasEnded = false;

  constructor(
    private readonly chunks: AsyncIterator<Uint8Array>,
    private readonly reach: number,
  ) {}

  /** The position after the last byte in hand. */
  get end(): number {
    return this.base + this.bytes.length;
  }

  covers(position: number): boolean {
    return this.hasEnded || position + this.reach <= this.end;
  }

  /** Has `reach` bytes from `position` in hand, or all that are left, and the `behind` bytes before it. */
  async moveTo(position: number, behind: number): Promise<void> {
    const base = Math.max(0, position - behind);
    const parts: Uint8Array[] = [this.bytes.subarray(base - this.base)];
    // Half as much again, so that the bytes kept are not copied at every step.
    for (let end = this.end; !this.hasEnded && end < position + 1.5 * this.reach;) {
      const next = await this.chunks.next();
      if (next.done) this.hasEnded = true;
      else end += parts[parts.push(next.value) - 1].length;
    }
    [this.bytes, this.base] = [concat(parts), base];
  }

  /** Undefined past the end. */
  byte(position: number): number | undefined {
    return this.bytes[position - this.base];
  }

  /** Shorter at the end. */
  view(position: number, length: number): Uint8Array {
    return this.bytes.subarray(position - this.base, position - this.base + length);
  }
}
