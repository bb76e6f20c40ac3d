// Chooses a field's predictor by trying it on samples: first where it comes from, and then how repeats are found.
import {
  FROM_ANY_FIELD,
  FROM_FIRST_FIELD,
  FROM_ITSELF,
  FROM_NOTHING,
  HEX_ID,
  MAX_BACK,
  MAX_POWER,
  OWN_VALUE,
  PRECEDING_VALUE,
  TIME,
} from '../constants';
import { bitLength } from '../format/model.kernel';
import { Field } from '../format/records.kernel';
import {
  Candidate,
  candidateAt,
  hasBefore,
  isHurried,
  isThorough,
  planOf,
  tokenBefore,
  tokenOf,
} from '../workspace.kernel';
import { applyPlan, tryPlan } from './moves.kernel';
import { BIT } from './prices.kernel';

const NEIGHBOURS = 12;
const MOST_SOURCES = 16;
/** The keys worth trying: two values, and stretches of text before and after. */
// prettier-ignore
export const KEYS = memory.data<u8>([
  u8(OWN_VALUE), u8(PRECEDING_VALUE), 2 * 8 + 1, 2 * 20 + 1, 2 * 48 + 1, 2 * 8 + 2, 2 * 20 + 2, 2 * 48 + 2,
]);
export const KEY_COUNT = 8;

const trial = changetype<Field>(memory.data(offsetof<Field>(), 8));
const sourcesTried = memory.data(MOST_SOURCES * 2, 16);
let candidate = changetype<Candidate>(0);
let windows = 0;
let windowSize = 0;
let trialUsesEarlier: bool = false;
let usesEarlier: bool = false;
let least = 0;

function copyPlan(to: Field, from: Field): void {
  memory.copy(changetype<usize>(to), changetype<usize>(from), offsetof<Field>());
}

/** A plan must win by a little, since the simpler ones are tried first. */
function consider(): void {
  const limit = least - (least >> 6);
  const price = tryPlan(candidate, trial, trialUsesEarlier, windows, windowSize, limit);
  if (price >= limit) return;
  least = price;
  usesEarlier = trialUsesEarlier;
  copyPlan(planOf(candidate), trial);
}

function considerSource(source: i32, back: i32, shift: i32, follows: bool): void {
  trial.source = source;
  trial.back = back;
  trial.shift = MAX_POWER + shift;
  trial.follows = i32(follows);
  consider();
}

function startRound(windowCount: i32, size: i32): void {
  const isWhole = candidate.count <= windowCount * size;
  windows = isWhole ? 1 : windowCount;
  windowSize = isWhole ? candidate.count : size;
  least = i32.MAX_VALUE;
}

/** The distance, beyond those that are always tried, at which the field's values are most alike. */
function likeliestPeriod(): i32 {
  let best = 2;
  let fewestBits = i32.MAX_VALUE;
  const from = max(MAX_BACK, candidate.count >> 1);
  const to = min(candidate.count, from + 32);
  for (let back = 2; back < MAX_BACK; back++) {
    let bits = 0;
    for (let index = from; index < to && bits < fewestBits; index++) {
      bits += bitLength(abs(tokenOf(candidate, index).value - tokenOf(candidate, index - 1 - back).value));
    }
    if (bits >= fewestBits) continue;
    fewestBits = bits;
    best = back;
  }
  return best;
}

function considerField(number: i32): void {
  const other = candidateAt(number);
  const shift = candidate.decimals - other.decimals;
  if (
    other == candidate ||
    other.isDropped ||
    other.kind >= HEX_ID != candidate.kind >= HEX_ID ||
    abs(shift) > MAX_POWER
  )
    return;
  considerSource(FROM_FIRST_FIELD + number, 0, shift, false);
  if (candidate.kind >= HEX_ID) return;
  considerSource(FROM_FIRST_FIELD + number, 0, shift, true);
  // A number beside a time is often milliseconds.
  if ((candidate.kind == TIME) != (other.kind == TIME) && abs(shift) <= 9) {
    considerSource(FROM_FIRST_FIELD + number, 0, shift + (other.kind == TIME ? 3 : -3), true);
  }
}

/** The fields that stand shortly before this one, at three points of the block. */
function considerNeighbours(): void {
  const most = isHurried() ? 2 : MOST_SOURCES;
  let tried = 0;
  for (let quarter = 1; quarter < 4; quarter++) {
    const token = tokenOf(candidate, (candidate.count * quarter) >> 2);
    for (let back = 1; back <= NEIGHBOURS && tried < most && hasBefore(token, back); back++) {
      const number = tokenBefore(token, back).candidate;
      let at = 0;
      while (at < tried && load<u16>(sourcesTried + at * 2) != number) at++;
      if (at < tried) continue;
      store<u16>(sourcesTried + tried++ * 2, number);
      considerField(number);
    }
  }
}

function chooseSource(): void {
  memory.fill(changetype<usize>(trial), 0, offsetof<Field>());
  trialUsesEarlier = candidate.kind >= HEX_ID;
  startRound(isThorough ? 16 : 4, isThorough ? 128 : min(48, 24 + (candidate.count >> 6)));
  considerSource(FROM_ITSELF, 0, 0, false);
  considerSource(FROM_NOTHING, 0, 0, false);
  considerSource(FROM_ITSELF, 1, 0, false);
  considerSource(FROM_ITSELF, likeliestPeriod(), 0, false);
  if (candidate.kind < HEX_ID) considerSource(FROM_ITSELF, 0, 0, true);
  considerNeighbours();
  for (let back = 0; back < 4; back++) considerSource(FROM_ANY_FIELD, back, 0, false);
}

function repeatsOften(): bool {
  let repeats = 0;
  const from = (candidate.count - windowSize) >> 1;
  for (let index = from; index < from + windowSize; index++) repeats += i32(tokenOf(candidate, index).repeats != 0);
  return repeats * 64 > windowSize;
}

function chooseRepeats(triesKeys: bool): void {
  const plan = planOf(candidate);
  copyPlan(trial, plan);
  startRound(1, isThorough ? 16384 : min(2048, 512 + (candidate.count >> 3)));
  consider();
  if (repeatsOften() && least > windowSize * BIT) {
    trial.keepsRecent = 1;
    consider();
    if (candidate.kind < HEX_ID) {
      copyPlan(trial, plan);
      trialUsesEarlier = true;
      consider();
      trial.keepsRecent = 1;
      trialUsesEarlier = usesEarlier;
      if (plan.source != FROM_NOTHING) considerSource(FROM_NOTHING, 0, 0, false);
    }
  }
  if (!triesKeys || least < windowSize * BIT || windowSize < 64) return;
  copyPlan(trial, plan);
  trialUsesEarlier = usesEarlier;
  for (let index = 0; index < KEY_COUNT; index++) {
    trial.key = load<u8>(KEYS + index);
    consider();
  }
}

/** Keys need the final text, so they are tried only once it is known which fields there are. */
export function choosePredictor(chosen: Candidate, triesKeys: bool): void {
  candidate = chosen;
  chooseSource();
  chooseRepeats(triesKeys && !isHurried());
  applyPlan(candidate, planOf(candidate), usesEarlier);
}
