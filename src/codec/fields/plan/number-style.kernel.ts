// Chooses how a field's numbers are spelled: their decimals, their padding, and whether they are binary floats.
import { add, clear, get } from '../../wasm/cells.kernel';
import { DECIMAL, DOUBLE, MAX_DECIMALS, MAX_POWER, MAX_ULPS, SINGLE } from '../constants';
import { byteAt } from '../find/characters.kernel';
import { COMMA, floatDigits, powerOfTen, ZERO } from '../format/print.kernel';
import { Spelling } from '../format/records.kernel';
import { Candidate, input, Token, tokenOf } from '../workspace.kernel';
import { BIT, log2 } from './prices.kernel';

const SAMPLE = 256;
const FLOAT_SAMPLE = 24;
const DIGIT_PRICE = 850;
/** C prints this many digits of a double so that it reads back the same. */
const DOUBLE_DIGITS = 17;

const withDecimals = memory.data((MAX_DECIMALS + 1) * 4, 4);

/** Every value is its number times 10^`scale`. */
export let scale = 0;
/** Numbers with this many decimals, or fewer and no zero at their end, share one spelling. */
let usual = 0;
let fewest = 0;
let padding = 0;
let floatKind = DECIMAL;
let floatsKeepZeros = false;
let hasComma: bool = false;

export function sampleStride(candidate: Candidate, size: i32): i32 {
  // An odd stride does not fall in with values that alternate.
  return (candidate.count / size) | 1;
}

function endOf(token: Token): usize {
  return input + token.start + token.length;
}

function endsInZero(token: Token): bool {
  return byteAt(endOf(token) - 1) == ZERO;
}

function isPadded(token: Token): bool {
  return token.form > 1 && byteAt(input + token.start + usize(token.value < 0)) == ZERO;
}

function usesComma(token: Token): bool {
  return token.decimals > 0 && byteAt(endOf(token) - token.decimals - 1) == COMMA;
}

function magnitudeOf(token: Token): i64 {
  return abs(token.value);
}

/** Sets a spelling's ulps so that it prints these digits, if it can. Returns the short number behind them, or -1. */
function fitFloat(spelling: Spelling, digits: i64, shown: i32): i64 {
  if (shown - spelling.decimals > MAX_POWER) return -1;
  const unit = powerOfTen(shown - spelling.decimals);
  const short = (digits + (unit >> 1)) / unit;
  spelling.shown = shown;
  spelling.ulps = MAX_ULPS;
  if (short <= 0) return digits == 0 ? 0 : -1;
  const nearest = i64(floatDigits(spelling, short));
  if (nearest == digits) return short;
  if (spelling.kind == SINGLE || unit < 10000) return -1;
  spelling.ulps = 2 * MAX_ULPS;
  const reach = i64(floatDigits(spelling, short)) - nearest;
  if (reach <= 0 || abs(digits - nearest) > reach) return -1;
  spelling.ulps = i32(((digits - nearest + reach) * MAX_ULPS + (reach >> 1)) / reach);
  return i64(floatDigits(spelling, short)) == digits ? short : -1;
}

/** Whether most long numbers are short ones that went through a binary float, such as 1096.560059 for 1096.56. */
function areFloats(candidate: Candidate, trial: Spelling): bool {
  let fits = 0;
  let misses = 0;
  for (
    let index = 0;
    index < candidate.count && misses < FLOAT_SAMPLE / 4;
    index += sampleStride(candidate, FLOAT_SAMPLE)
  ) {
    const token = tokenOf(candidate, index);
    const surplus = i32(token.decimals) - trial.decimals;
    if (surplus <= 0 || (surplus <= MAX_POWER && token.value % powerOfTen(surplus) == 0)) continue;
    if (surplus >= 2 && fitFloat(trial, magnitudeOf(token), token.decimals) >= 0) fits++;
    else misses++;
  }
  return misses < FLOAT_SAMPLE / 4 && fits >= 2 + 4 * misses;
}

function findFloats(candidate: Candidate, trial: Spelling): void {
  for (let decimals = 0; decimals <= min(scale - 2, 9); decimals++) {
    trial.decimals = decimals;
    for (trial.kind = SINGLE; trial.kind <= DOUBLE; trial.kind++) {
      if (!areFloats(candidate, trial)) continue;
      floatKind = trial.kind;
      scale = usual = decimals;
      return;
    }
  }
}

/** Sharing a spelling wastes the digits that a shorter number lacks, and having its own costs it a marker. */
function chooseUsual(total: i32): void {
  let least = i32.MAX_VALUE;
  for (let decimals = 0; decimals <= scale; decimals++) {
    let price = 0;
    let sharing = 0;
    for (let other = 0; other <= scale; other++) {
      const count = get(withDecimals, other);
      if (count == 0) continue;
      const ownMarker = ((log2(total) - log2(count)) * 9) / 8 + BIT / 8;
      const shares = other <= decimals && (decimals - other) * DIGIT_PRICE <= ownMarker + BIT;
      price += count * (shares ? (decimals - other) * DIGIT_PRICE : ownMarker);
      if (shares) sharing += count;
    }
    if (sharing > 0) price += (sharing * (log2(total) - log2(sharing)) * 9) / 8;
    if (price >= least) continue;
    least = price;
    usual = decimals;
  }
}

export function chooseNumberStyle(candidate: Candidate, trial: Spelling): void {
  clear(withDecimals, MAX_DECIMALS + 1);
  scale = padding = 0;
  fewest = MAX_DECIMALS;
  floatKind = DECIMAL;
  hasComma = floatsKeepZeros = false;
  let total = 0;
  let widest = 0;
  for (let index = 0; index < candidate.count; index += sampleStride(candidate, SAMPLE), total++) {
    const token = tokenOf(candidate, index);
    add(withDecimals, token.decimals, 1);
    scale = max(scale, i32(token.decimals));
    fewest = min(fewest, i32(token.decimals));
    widest = max(widest, i32(token.form));
    if (isPadded(token)) padding = i32(token.form) - 1;
    if (token.decimals > 4 && endsInZero(token)) floatsKeepZeros = true;
    if (token.decimals > 0) hasComma = usesComma(token);
  }
  if (scale >= 5) findFloats(candidate, trial);
  if (floatKind != DECIMAL) return;
  chooseUsual(total);
  // The sample may have missed a few longer numbers.
  if (scale > 0 && scale + widest < 15 && candidate.count > SAMPLE) {
    for (let index = 0; index < candidate.count; index++) {
      const decimals = i32(tokenOf(candidate, index).decimals);
      if (decimals + widest < 15) scale = max(scale, decimals);
    }
  }
  while (fewest < usual && get(withDecimals, fewest) * powerOfTen(usual - fewest) > i64(total) * 4) fewest++;
}

function draftFloat(spelling: Spelling, token: Token): i64 {
  const decimals = i32(token.decimals);
  spelling.kind = floatKind;
  spelling.fewest = floatsKeepZeros || endsInZero(token) ? decimals : 0;
  const lacking = DOUBLE_DIGITS - decimals - i32(token.form);
  const isTrimmed = spelling.fewest == 0 && (lacking == 1 || lacking == 2);
  const short = isTrimmed ? fitFloat(spelling, magnitudeOf(token) * powerOfTen(lacking), decimals + lacking) : -1;
  return short >= 0 ? short : fitFloat(spelling, magnitudeOf(token), decimals);
}

/** Fills in a blank spelling for one number of the field whose style was chosen last, and returns its value. */
export function draftNumber(spelling: Spelling, token: Token): i64 {
  const decimals = i32(token.decimals);
  const whole = i32(token.form);
  spelling.kind = token.kind;
  spelling.decimals = scale;
  spelling.padding = isPadded(token) ? whole - 1 : whole > padding ? padding : 0;
  if (token.kind != DECIMAL) return token.value;
  spelling.hasComma = i32(decimals > 0 ? usesComma(token) : hasComma);
  if (floatKind != DECIMAL && decimals > scale) {
    const short = draftFloat(spelling, token);
    if (short >= 0) return token.value < 0 ? -short : short;
    spelling.kind = DECIMAL;
    spelling.shown = spelling.ulps = 0;
  }
  const lacking = scale - decimals;
  spelling.fewest = decimals;
  if (lacking == 0 && scale == 0) return token.value;
  if (lacking < 0 || lacking > MAX_POWER || (lacking > 0 && magnitudeOf(token) > i64.MAX_VALUE / powerOfTen(lacking))) {
    spelling.decimals = decimals;
    return token.value;
  }
  const shares = decimals == fewest || (decimals > fewest && !endsInZero(token));
  if (shares && decimals <= usual) spelling.fewest = fewest;
  spelling.zeros = shares && decimals <= usual ? scale - usual : lacking;
  return token.value * powerOfTen(lacking);
}
