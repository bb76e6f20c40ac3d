// Turns a field's moves into symbols: chooses whether runs pay, and how many bits of an amount its class takes in.
import { add, get, set } from '../../wasm/cells.kernel';
import { CLASS_BITS, DOWN, HEX_ID, MAX_PRECISION, MOVES, RUN } from '../constants';
import { plainBitsOf } from '../format/model.kernel';
import { Candidate, planOf, take, tokenCapacity, tokenOf } from '../workspace.kernel';
import { classOf, moveOf } from './moves.kernel';
import { BIT, log2 } from './prices.kernel';

const SYMBOLS = MOVES << CLASS_BITS;
export const CLASS_MASK = (1 << CLASS_BITS) - 1;
export const MAX_ALPHABET = 1024;
/** For a symbol's row in a table, if it comes right after the one before. */
const ENTRY_PRICE = 850;
const NO_RUNS = i32.MAX_VALUE;

/** A *step* is one codeword: a value, or a run of them. For each, its first value, and then the end. */
export let stepStarts: usize = 0;
export let stepCount = 0;
/** For each step, its symbol at the finest precision. */
let stepSymbols: usize = 0;

/** By finest symbol: 0 between fields, then its count, and once `numberSymbols` has run its place in the alphabet. */
const fineCells = memory.data(SYMBOLS * 4, 4);
const present = memory.data(SYMBOLS >> 3, 8);
/** The finest symbols that occur, ascending, and their counts. */
let fineSymbols: usize = 0;
let fineCounts: usize = 0;
let fineCount = 0;

export const alphabet = memory.data(MAX_ALPHABET * 4, 4);
export const alphabetCounts = memory.data(MAX_ALPHABET * 4, 4);
export let alphabetSize = 0;

export function layOutSymbols(): void {
  fineSymbols = take(SYMBOLS * 4);
  fineCounts = take(SYMBOLS * 4);
  stepStarts = take((tokenCapacity + 1) * 4);
  stepSymbols = take(tokenCapacity * 4);
  fineCount = 0;
  memory.fill(fineCells, 0, SYMBOLS * 4);
}

function addStep(start: i32, move: i32, amount: u64): void {
  const symbol = (move << CLASS_BITS) | classOf(amount, move <= DOWN ? MAX_PRECISION : 2);
  set(stepStarts, stepCount, start);
  set(stepSymbols, stepCount++, symbol);
  if (add(fineCells, symbol, 1) == 0) set(present, symbol >> 5, get(present, symbol >> 5) | (1 << (symbol & 31)));
}

/** Returns how many moves were the same as the one before. */
function listSteps(candidate: Candidate, shortestRun: i32): i32 {
  for (let index = 0; index < fineCount; index++) set(fineCells, get(fineSymbols, index), 0);
  stepCount = fineCount = 0;
  let repeated = 0;
  for (let index = 0; index < candidate.count;) {
    const move = moveOf(tokenOf(candidate, index));
    const amount = tokenOf(candidate, index).amount;
    addStep(index++, move, amount);
    let end = index;
    const mayRun = candidate.kind < HEX_ID || move != DOWN;
    while (
      mayRun &&
      end < candidate.count &&
      tokenOf(candidate, end).amount == amount &&
      moveOf(tokenOf(candidate, end)) == move
    )
      end++;
    repeated += end - index;
    if (end - index >= shortestRun) addStep(index, RUN, end - index - 1);
    else for (; index < end; index++) addStep(index, move, amount);
    index = end;
  }
  set(stepStarts, stepCount, candidate.count);
  for (let word = 0; word < SYMBOLS >> 5; word++) {
    for (let bits = get(present, word); bits != 0; bits &= bits - 1) {
      const symbol = (word << 5) + ctz(bits);
      set(fineSymbols, fineCount, symbol);
      set(fineCounts, fineCount++, get(fineCells, symbol));
    }
    set(present, word, 0);
  }
  return repeated;
}

function coarsen(symbol: i32, precision: i32): i32 {
  if (symbol >> CLASS_BITS > DOWN) return symbol;
  const plainBits = plainBitsOf(symbol & CLASS_MASK, MAX_PRECISION);
  const lowest = u64((symbol & CLASS_MASK) - (plainBits << MAX_PRECISION)) << u64(plainBits);
  return (symbol & ~CLASS_MASK) | classOf(lowest, precision);
}

export function plainBitsAfter(symbol: i32, precision: i32): i32 {
  return plainBitsOf(symbol & CLASS_MASK, symbol >> CLASS_BITS <= DOWN ? precision : 2);
}

/** Fills in the alphabet for a precision. Returns whether it is small enough. */
export function numberSymbols(precision: i32): bool {
  alphabetSize = 0;
  for (let index = 0, last = -1; index < fineCount; index++) {
    const symbol = coarsen(get(fineSymbols, index), precision);
    if (symbol != last) {
      if (alphabetSize == MAX_ALPHABET) return false;
      set(alphabet, alphabetSize, (last = symbol));
      set(alphabetCounts, alphabetSize++, 0);
    }
    add(alphabetCounts, alphabetSize - 1, get(fineCounts, index));
    set(fineCells, get(fineSymbols, index), alphabetSize - 1);
  }
  return true;
}

export function isRun(step: i32): bool {
  return get(stepSymbols, step) >> CLASS_BITS == RUN;
}

/** A step's place in the alphabet. */
export function letterAt(step: i32): i32 {
  return get(fineCells, get(stepSymbols, step));
}

/** What a table with these counts costs to describe and to use. No codeword is under a bit, unless it is the only one. */
export function priceOfTable(counts: usize, more: usize): i64 {
  let total = 0;
  let largest = 0;
  let price: i64 = 0;
  for (let letter = 0, gap = 0; letter < alphabetSize; letter++, gap++) {
    const count = get(counts, letter) + (more == 0 ? 0 : get(more, letter));
    if (count == 0) continue;
    total += count;
    largest = max(largest, count);
    const distance = letter == 0 ? 1 : max(gap, min(get(alphabet, letter) - get(alphabet, letter - 1), 64));
    price += ENTRY_PRICE + 2 * log2(max(distance, 1)) - i64(count) * log2(count);
    gap = 0;
  }
  if (largest * 2 <= total || largest == total) return price + i64(total) * log2(max(total, 1)) + 12 * BIT;
  // The commonest symbol has one bit, and the others share the other half of the code.
  const rest = total - largest;
  return price + i64(largest) * log2(largest) + i64(rest) * log2(rest) + i64(total + 12) * BIT;
}

export function priceOfPlainBits(precision: i32): i64 {
  let bits: i64 = 0;
  for (let letter = 0; letter < alphabetSize; letter++) {
    bits += i64(get(alphabetCounts, letter)) * plainBitsAfter(get(alphabet, letter), precision);
  }
  return bits * BIT;
}

let bestPrecision = 0;

function priceOfSteps(): i64 {
  let least = i64.MAX_VALUE;
  for (let precision = 0; precision <= MAX_PRECISION && numberSymbols(precision); precision++) {
    const price = priceOfTable(alphabetCounts, 0) + priceOfPlainBits(precision);
    if (price >= least) continue;
    least = price;
    bestPrecision = precision;
  }
  return least;
}

/** Leaves the field's steps listed and its precision chosen, and returns their price with one table. */
export function chooseSymbols(candidate: Candidate): i64 {
  const repeated = listSteps(candidate, NO_RUNS);
  let least = priceOfSteps();
  if (repeated * 4 > candidate.count) {
    let best = NO_RUNS;
    for (let shortest = 2; shortest <= 8; shortest *= 4) {
      listSteps(candidate, shortest);
      const price = priceOfSteps();
      if (price + (price >> 5) >= least) continue;
      least = price;
      best = shortest;
    }
    if (best != 8) listSteps(candidate, best);
    priceOfSteps();
  }
  planOf(candidate).precision = bestPrecision;
  return least;
}
