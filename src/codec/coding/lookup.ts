import { indexWidth } from './bits';
import { contextCount, type Tables } from './tables';

const MAX_INDEX_BITS = 10;
/** The rest of a codeword that outruns its context's index. That is rare, so it goes a few bits at a time. */
const FURTHER_INDEX_BITS = 3;
/** With more contexts than this, tables are kept about as small as their entries, to bound the memory. */
const FEW_CONTEXTS = 1024;

/** Codewords can be too long to shift, and `**` is slow. */
const POWERS_OF_TWO = Array.from({ length: 64 }, (_, exponent) => 2 ** exponent);

/** In a slot: no codeword starts with these bits. Only the paper's one-symbol tables leave such a gap. */
export const NO_CODEWORD = -1;

/**
 * Decoding tables. A *state* is `offset << 4 | width`: the next `width` bits index the slots at `offset`.
 * A slot is `value << 4 | bits used`, or `~state` when the codeword is longer and goes on in that state.
 */
export interface Lookup {
  readonly stateOfContext: Int32Array;
  readonly slots: Int32Array;
}

class Slots {
  cells = new Int32Array(1 << 16);
  used = 0;

  addState(width: number): number {
    const offset = this.used;
    this.used += 1 << width;
    if (this.used > this.cells.length) {
      const larger = new Int32Array(this.used * 2);
      larger.set(this.cells);
      this.cells = larger;
    }
    this.cells.fill(NO_CODEWORD, offset, this.used);
    return (offset << 4) | width;
  }

  addCodeword(state: number, codeword: number, bits: number, value: number): void {
    const width = state & 15;
    const at = (state >>> 4) + (((codeword * (1 << width)) / POWERS_OF_TWO[bits]) & ((1 << width) - 1));
    if (bits <= width) {
      this.cells.fill((value << 4) | bits, at, at + (1 << (width - bits)));
      return;
    }
    const next = this.cells[at] === NO_CODEWORD ? this.addState(FURTHER_INDEX_BITS) : ~this.cells[at];
    this.cells[at] = ~next;
    this.addCodeword(next, codeword, bits - width, value);
  }
}

/** @param valueOf what decoding an entry's codeword gives */
export function buildLookup(tables: Tables, valueOf: (entry: number) => number): Lookup {
  const { first, length, codeword } = tables;
  const stateOfContext = new Int32Array(contextCount(tables));
  const roomy = stateOfContext.length <= FEW_CONTEXTS;
  const slots = new Slots();
  for (let context = 0; context < stateOfContext.length; context++) {
    const from = first[context];
    const to = first[context + 1];
    // At least one bit, since a shift by 32 would not clear a word.
    let longest = 1;
    for (let entry = from; entry < to; entry++) longest = Math.max(longest, length[entry]);
    const state = slots.addState(Math.min(longest, roomy ? MAX_INDEX_BITS : indexWidth(to - from) + 1));
    for (let entry = from; entry < to; entry++)
      slots.addCodeword(state, codeword[entry], length[entry], valueOf(entry));
    stateOfContext[context] = state;
  }
  return { stateOfContext, slots: slots.cells.subarray(0, slots.used) };
}
