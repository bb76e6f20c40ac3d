// A binary range coder for the tree's description. It never touches the data itself.
import { corrupt } from '../errors';

const PROBABILITY_BITS = 12;
const CERTAIN = 1 << PROBABILITY_BITS;
/** How many observations a coarser situation's opinion is worth. */
const PRIOR_WEIGHT = 8;
const MAX_OBSERVATIONS = 255;

/**
 * Codes yes-or-no decisions, learning their odds. One description of the tree serves both directions:
 * a writer records the answer that it is given, and a reader ignores it and returns the recorded one.
 */
export abstract class Decisions {
  protected low = 0;
  protected high = 0xffffffff;
  private readonly seen: Uint8Array;
  private readonly yeses: Uint8Array;

  constructor(situationCount: number) {
    this.seen = new Uint8Array(situationCount);
    this.yeses = new Uint8Array(situationCount);
  }

  /** The three situations describe this decision, from the coarsest to the finest. */
  decide(answer: boolean, coarse: number, middle: number, fine: number): boolean {
    const odds = this.refine(this.refine(this.refine(CERTAIN / 2, coarse), middle), fine);
    const split = this.low + ((this.high - this.low) >>> PROBABILITY_BITS) * Math.max(1, odds);
    const yes = this.choose(answer, split);
    if (yes) this.high = split;
    else this.low = split + 1;
    while (this.low >>> 24 === this.high >>> 24) {
      this.shift();
      this.low = (this.low << 8) >>> 0;
      this.high = ((this.high << 8) | 0xff) >>> 0;
    }
    this.learn(yes, coarse);
    this.learn(yes, middle);
    this.learn(yes, fine);
    return yes;
  }

  protected abstract choose(answer: boolean, split: number): boolean;
  protected abstract shift(): void;

  private refine(odds: number, situation: number): number {
    return Math.floor((this.yeses[situation] * CERTAIN + PRIOR_WEIGHT * odds) / (this.seen[situation] + PRIOR_WEIGHT));
  }

  private learn(yes: boolean, situation: number): void {
    if (yes) this.yeses[situation]++;
    if (++this.seen[situation] === MAX_OBSERVATIONS) {
      this.seen[situation] >>= 1;
      this.yeses[situation] >>= 1;
    }
  }
}

export class DecisionWriter extends Decisions {
  private readonly bytes: number[] = [];

  protected choose(answer: boolean): boolean {
    return answer;
  }

  protected shift(): void {
    this.bytes.push(this.low >>> 24);
  }

  /** The top bytes of the bounds differ, so this byte and the zeros that a reader assumes lie between them. */
  finish(): number[] {
    return [...this.bytes, this.high >>> 24];
  }
}

export class DecisionReader extends Decisions {
  private value = 0;
  private position = 0;

  constructor(
    situationCount: number,
    private readonly bytes: Uint8Array,
  ) {
    super(situationCount);
    while (this.position < 4) this.shift();
  }

  protected choose(_answer: boolean, split: number): boolean {
    return this.value <= split;
  }

  protected shift(): void {
    if (this.position >= this.bytes.length + 3) throw corrupt("a block's tables end too early");
    this.value = ((this.value << 8) | (this.position < this.bytes.length ? this.bytes[this.position] : 0)) >>> 0;
    this.position++;
  }

  finish(): void {
    if (this.position !== this.bytes.length + 3) throw corrupt("a block's tables have bytes left over");
  }
}
