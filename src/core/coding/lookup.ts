import { indexWidth } from './bits';
import { contextCount, type Tables } from './tables';

const MAX_INDEX_BITS = 10;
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

/** @param valueOf what decoding an entry's codeword gives */
export function buildLookup(tables: Tables, valueOf: (entry: number) => number): Lookup {
  const { first, length, codeword } = tables;
  const stateOfContext = new Int32Array(contextCount(tables));
  const roomy = stateOfContext.length <= FEW_CONTEXTS;
  let slots = new Int32Array(1 << 12);
  let used = 0;

  /** All of `entries` share their first `depth` bits. */
  const addState = (entries: number[], depth: number): number => {
    const longest = entries.reduce((most, entry) => Math.max(most, length[entry]), 0) - depth;
    // At least one bit, since a shift by 32 would not clear a word.
    const width = Math.max(1, Math.min(longest, roomy ? MAX_INDEX_BITS : indexWidth(entries.length) + 1));
    const offset = used;
    used += 1 << width;
    if (used > slots.length) {
      const larger = new Int32Array(used * 2);
      larger.set(slots);
      slots = larger;
    }
    slots.fill(NO_CODEWORD, offset, used);

    const longer: number[][] = [];
    for (const entry of entries) {
      const bits = length[entry] - depth;
      const index = ((codeword[entry] * (1 << width)) / POWERS_OF_TWO[bits]) & ((1 << width) - 1);
      if (bits > width) (longer[index] ??= []).push(entry);
      else slots.fill((valueOf(entry) << 4) | bits, offset + index, offset + index + (1 << (width - bits)));
    }
    longer.forEach((group, index) => {
      const state = addState(group, depth + width);
      slots[offset + index] = ~state;
    });
    return (offset << 4) | width;
  };

  for (let context = 0; context < stateOfContext.length; context++) {
    const entries: number[] = [];
    for (let entry = first[context]; entry < first[context + 1]; entry++) entries.push(entry);
    stateOfContext[context] = addState(entries, 0);
  }
  return { stateOfContext, slots: slots.subarray(0, used) };
}
