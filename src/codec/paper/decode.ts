// The decoder that the paper leaves out: B, C and D give the counts, the counts give the encoder's codes,
// and E is then a walk through the automaton from the state that A names.
import { type BitSource, checkWithin, indexWidth, SYMBOLS_PER_CHECK } from '../coding/bits';
import { buildLookup, NO_CODEWORD } from '../coding/lookup';
import { lastAtMost } from '../coding/search';
import { codedBits, type Tables } from '../coding/tables';
import { corrupt } from '../errors';
import { paperTables } from './model';
import { indexOfSymbol, placeInB, possibleContexts } from './parts';
import type { SymbolString } from './symbols';

/** What a decoder needs beside the five parts and the length. */
export interface PaperHeader {
  readonly order: number;
  readonly alphabet: readonly number[];
  /** The bits of each count in D. */
  readonly countWidth: number;
}

/** The places of the 1s among `count` bits, of which there may be at most `limit`. */
function findOnes(source: BitSource, start: number, count: number, limit: number): number[] {
  checkWithin(source.payload, start + count);
  const ones: number[] = [];
  for (let at = 0; at < count; at += 24) {
    const width = Math.min(24, count - at);
    for (let word = source.get(start + at, width) << (32 - width); word !== 0;) {
      const place = Math.clz32(word);
      ones.push(at + place);
      word &= ~(0x80000000 >>> place);
    }
    if (ones.length > limit) throw corrupt('a block lists more contexts or successors than it has symbols');
  }
  return ones;
}

interface ReadTables {
  readonly tables: Tables;
  /** Each context's place in B. */
  readonly places: number[];
  readonly startOfE: number;
  readonly endOfE: number;
}

function readTables(
  source: BitSource,
  startOfB: number,
  { order, alphabet, countWidth }: PaperHeader,
  coded: number,
): ReadTables {
  const sizeOfB = possibleContexts(alphabet.length, order);
  const places = findOnes(source, startOfB, sizeOfB, coded);
  const sizeOfC = places.length * alphabet.length;
  const marks = findOnes(source, startOfB + sizeOfB, sizeOfC, coded);
  const startOfD = startOfB + sizeOfB + sizeOfC;
  const startOfE = startOfD + marks.length * countWidth;
  checkWithin(source.payload, startOfE);

  const first = new Int32Array(places.length + 1);
  for (const mark of marks) first[(mark % places.length) + 1]++;
  if (first.includes(0, 1)) throw corrupt('a context has no successor');
  for (let context = 0; context < places.length; context++) first[context + 1] += first[context];
  const next = first.slice();
  const symbol = new Uint16Array(marks.length);
  const counts = new Int32Array(marks.length);
  marks.forEach((mark, index) => {
    const entry = next[mark % places.length]++;
    symbol[entry] = alphabet[Math.floor(mark / places.length)];
    counts[entry] = source.get(startOfD + index * countWidth, countWidth);
  });
  if (counts.includes(0) || counts.reduce((sum, count) => sum + count, 0) !== coded)
    throw corrupt("a block's counts do not add up to its length");
  const tables = paperTables(first, symbol, counts);
  return { tables, places, startOfE, endOfE: startOfE + codedBits(tables, counts) };
}

function findSorted(values: number[], wanted: number): number {
  const found = lastAtMost(values, wanted);
  return values[found] === wanted ? found : -1;
}

/** The state after an n-gram that nothing follows. Only the last symbol may lead there. */
const DEAD_END = -1;

interface Machine {
  /** As in `Lookup`, with the symbol as the value. */
  readonly slots: Int32Array;
  /** For each slot, the state that the next symbol starts in. */
  readonly following: Int32Array;
  state: number;
  position: number;
}

function buildMachine(
  { tables, places, startOfE }: ReadTables,
  { order, alphabet }: PaperHeader,
  start: SymbolString,
): Machine {
  const { slots, stateOfContext } = buildLookup(tables, (entry) => entry);
  const index = indexOfSymbol(alphabet);
  const stateAt = (place: number): number => {
    const context = findSorted(places, place);
    return context < 0 ? DEAD_END : stateOfContext[context];
  };
  const shorter = possibleContexts(alphabet.length, order - 1);
  const stateAfter = new Int32Array(tables.symbol.length);
  places.forEach((place, context) => {
    for (let entry = tables.first[context]; entry < tables.first[context + 1]; entry++) {
      stateAfter[entry] = stateAt((place % shorter) * alphabet.length + index[tables.symbol[entry]]);
    }
  });
  const following = new Int32Array(slots.length);
  slots.forEach((slot, at) => {
    if (slot < 0) return;
    following[at] = stateAfter[slot >> 4];
    slots[at] = (tables.symbol[slot >> 4] << 4) | (slot & 15);
  });
  return { slots, following, state: stateAt(placeInB(start, index, alphabet.length)), position: startOfE };
}

function run(machine: Machine, view: DataView, out: SymbolString, from: number, to: number): void {
  const { slots, following } = machine;
  let { state, position } = machine;
  for (let at = from; at < to;) {
    if (state === DEAD_END) throw corrupt('the coded bits reach a context that has no table');
    const place = (state >> 4) + ((view.getInt32(position >>> 3) << (position & 7)) >>> (32 - (state & 15)));
    const slot = slots[place];
    if (slot >= 0) {
      out[at++] = slot >> 4;
      position += slot & 15;
      state = following[place];
    } else {
      if (slot === NO_CODEWORD) throw corrupt('the coded bits hold something that is no codeword');
      position += state & 15;
      state = ~slot;
    }
  }
  machine.state = state;
  machine.position = position;
}

/** Fills `out`, whose length is h, from A to E end to end. Returns the bits that they took. */
export function decodeParts(source: BitSource, header: PaperHeader, out: SymbolString): number {
  const { order, alphabet } = header;
  const symbolWidth = indexWidth(alphabet.length);
  const start = out.subarray(0, order);
  for (let at = 0; at < start.length; at++) {
    const index = source.get(at * symbolWidth, symbolWidth);
    if (index >= alphabet.length) throw corrupt('part A names a symbol outside the alphabet');
    start[at] = alphabet[index];
  }
  const read = readTables(source, start.length * symbolWidth, header, out.length - start.length);
  const machine = buildMachine(read, header, start);
  for (let at = start.length; at < out.length; at += SYMBOLS_PER_CHECK) {
    run(machine, source.view, out, at, Math.min(out.length, at + SYMBOLS_PER_CHECK));
    checkWithin(source.payload, machine.position);
  }
  if (machine.position !== read.endOfE) throw corrupt('part E does not have the length that the counts give');
  return machine.position;
}
