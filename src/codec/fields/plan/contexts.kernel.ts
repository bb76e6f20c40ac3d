// Chooses what a field's table should depend on, and lets contexts that are alike share a table.
import { add, after, at, clear, get, set } from '../../wasm/cells.kernel';
import { BY_KEY, BY_KNOWN_KEY, CONTEXTS, MAX_TABLES } from '../constants';
import { AFTER_RUN, contextOf, noteSize } from '../format/model.kernel';
import { Field } from '../format/records.kernel';
import { Candidate, isHurried, isThorough, planOf, take, tokenCapacity } from '../workspace.kernel';
import { visit } from './moves.kernel';
import { KEY_COUNT, KEYS } from './predictor.kernel';
import { BIT, log2 } from './prices.kernel';
import {
  alphabetCounts,
  alphabetSize,
  isRun,
  letterAt,
  MAX_ALPHABET,
  numberSymbols,
  priceOfPlainBits,
  priceOfTable,
  stepCount,
  stepStarts,
} from './symbols.kernel';

const FEWEST_STEPS = 100;
const SCREENING_ALPHABET = 64;
/** The field's own counts weigh as much as this many steps in a context. */
const TRUST = 48;
const MAP_PRICE = 150 * BIT;

const field = changetype<Field>(memory.data(offsetof<Field>(), 8));
const totals = memory.data(CONTEXTS * 4, 4);
const tablePrices = memory.data(MAX_TABLES * 8, 8);
export const tableOfContext = memory.data(CONTEXTS);
export let stepContexts: usize = 0;
let contextCounts: usize = 0;
let tableCounts: usize = 0;
let tableCount = 0;

export function layOutContexts(): void {
  contextCounts = take(CONTEXTS * MAX_ALPHABET * 4);
  tableCounts = take(MAX_TABLES * MAX_ALPHABET * 4);
  stepContexts = take(tokenCapacity);
}

function countsOfContext(context: i32): usize {
  return after(contextCounts, context * alphabetSize);
}

export function countsOfTable(table: i32): usize {
  return after(tableCounts, table * alphabetSize);
}

function startContexts(context: i32): void {
  field.context = context;
  field.lastSize = field.averageSize = 0;
  clear(contextCounts, CONTEXTS * alphabetSize);
  clear(totals, CONTEXTS);
}

function nextContext(candidate: Candidate, step: i32): i32 {
  const token = visit(candidate, get(stepStarts, step));
  const context = contextOf(field);
  if (isRun(step)) field.lastSize = AFTER_RUN;
  else noteSize(field, token.size, token.amount);
  return context;
}

/** What a context saves on a sample, if each of its tables starts as the field's own and learns as it goes. */
function gainOf(candidate: Candidate, context: i32, size: i32): i32 {
  startContexts(context);
  const unit = max(1, stepCount >> 8);
  let gain = 0;
  for (let step = (stepCount - size) >> 1, end = step + size; step < end; step++) {
    const found = nextContext(candidate, step);
    const letter = letterAt(step);
    const share = get(alphabetCounts, letter) / unit + 1;
    const seen = add(countsOfContext(found), letter, 1) * (stepCount / unit);
    gain += log2(seen + TRUST * share) - log2((add(totals, found, 1) + TRUST) * share);
  }
  return gain;
}

function likeliestContext(candidate: Candidate): i32 {
  const size = min(stepCount, isThorough ? 16384 : min(2048, 512 + (stepCount >> 3)));
  let best = -1;
  let bestGain = size * (BIT / 64);
  for (let index = 0; index <= BY_KEY + (isHurried() ? 0 : KEY_COUNT); index++) {
    const context = index <= BY_KEY ? index : BY_KEY + at<u8>(KEYS, index - BY_KEY - 1);
    if (context == BY_KNOWN_KEY && planOf(candidate).key == 0) continue;
    const gain = gainOf(candidate, context, size);
    if (gain <= bestGain) continue;
    best = context;
    bestGain = gain;
  }
  return best;
}

function join(table: i32, context: i32): void {
  for (let letter = 0; letter < alphabetSize; letter++)
    add(countsOfTable(table), letter, get(countsOfContext(context), letter));
  store<i64>(tablePrices + table * 8, priceOfTable(countsOfTable(table), 0));
  store<u8>(tableOfContext + context, table);
}

/** Busiest first, each context joins the table that it costs least, or starts one. Returns the price of them all. */
function shareTables(): i64 {
  clear(contextCounts, CONTEXTS * alphabetSize);
  clear(tableCounts, MAX_TABLES * alphabetSize);
  clear(totals, CONTEXTS);
  for (let step = 0; step < stepCount; step++) {
    add(countsOfContext(at<u8>(stepContexts, step)), letterAt(step), 1);
    add(totals, at<u8>(stepContexts, step), 1);
  }
  memory.fill(tableOfContext, u8(MAX_TABLES), CONTEXTS);
  tableCount = 0;
  let total = i64(MAP_PRICE);
  for (let left = CONTEXTS; left > 0; left--) {
    let context = 0;
    for (let other = 1; other < CONTEXTS; other++) if (get(totals, other) > get(totals, context)) context = other;
    if (get(totals, context) == 0) break;
    set(totals, context, 0);
    let best = tableCount;
    let least = tableCount < MAX_TABLES ? priceOfTable(countsOfContext(context), 0) : i64.MAX_VALUE;
    for (let table = 0; table < tableCount; table++) {
      const price = priceOfTable(countsOfTable(table), countsOfContext(context)) - load<i64>(tablePrices + table * 8);
      if (price > least) continue;
      best = table;
      least = price;
    }
    tableCount = max(tableCount, best + 1);
    total += least;
    join(best, context);
  }
  return total;
}

function priceAt(precision: i32): i64 {
  numberSymbols(precision);
  return shareTables() + priceOfPlainBits(precision);
}

/** Leaves the tables' counts ready, for a field whose steps are listed and cost `least` with one table. */
export function chooseTables(candidate: Candidate, least: i64): void {
  const plan = planOf(candidate);
  let screening = plan.precision;
  while (numberSymbols(screening) && alphabetSize > SCREENING_ALPHABET && screening > 0) screening--;
  plan.context = stepCount >= FEWEST_STEPS && alphabetSize > 1 ? likeliestContext(candidate) : -1;
  if (plan.context >= 0) {
    startContexts(plan.context);
    for (let step = 0; step < stepCount; step++) store<u8>(stepContexts + step, nextContext(candidate, step));
    // More tables can afford fewer symbols each.
    let best = -1;
    let last = i64.MAX_VALUE;
    for (let precision = plan.precision; precision >= 0; precision--) {
      const price = priceAt(precision);
      if (price >= last) break;
      last = price;
      best = precision;
    }
    if (last < least && best > 0) priceAt(best);
    if (last < least && tableCount > 1) {
      plan.precision = best;
      plan.lastTable = tableCount - 1;
      return;
    }
  }
  plan.context = plan.lastTable = 0;
  numberSymbols(plan.precision);
  memory.copy(countsOfTable(0), alphabetCounts, alphabetSize * 4);
}
