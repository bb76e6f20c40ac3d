// The "Decisions" section of docs/format.md.
import { must } from './reading.mjs';

const TOP = 2 ** 24;

export class Decisions {
  #description;
  #bytesRead = 0;
  #low = 0;
  #high = 0xffffffff;
  #value = 0;
  #counters = new Map();

  constructor(description) {
    this.#description = description;
    for (let i = 0; i < 4; i++) this.#value = this.#value * 256 + this.#nextByte();
  }

  /** Takes three situations, each a string of its name and numbers. Returns 1 for yes and 0 for no. */
  decide(...situations) {
    const counters = situations.map((situation) => {
      if (!this.#counters.has(situation)) this.#counters.set(situation, { seen: 0, yeses: 0 });
      return this.#counters.get(situation);
    });
    let p = 2048;
    for (const { seen, yeses } of counters) p = Math.floor((4096 * yeses + 8 * p) / (seen + 8));
    const split = this.#low + Math.floor((this.#high - this.#low) / 4096) * Math.max(1, p);
    const yes = this.#value <= split ? 1 : 0;
    if (yes) this.#high = split;
    else this.#low = split + 1;

    while (Math.floor(this.#low / TOP) === Math.floor(this.#high / TOP)) {
      this.#low = (this.#low % TOP) * 256;
      this.#high = (this.#high % TOP) * 256 + 0xff;
      this.#value = (this.#value % TOP) * 256 + this.#nextByte();
    }
    for (const counter of counters) {
      counter.seen += 1;
      counter.yeses += yes;
      if (counter.seen === 255) {
        counter.seen >>= 1;
        counter.yeses >>= 1;
      }
    }
    return yes;
  }

  finish() {
    must(this.#bytesRead === this.#description.length + 3, 'the decisions use all of the description');
  }

  #nextByte() {
    must(this.#bytesRead < this.#description.length + 3, 'the decisions end within the description');
    return this.#description[this.#bytesRead++] ?? 0;
  }
}
