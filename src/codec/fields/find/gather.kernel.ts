// Makes a candidate of each place that has enough values.
import { add, get, set } from '../../wasm/cells.kernel';
import { MAX_FIELDS } from '../constants';
import {
  candidateAt,
  candidateCount,
  clearCandidate,
  hashBits,
  hashCells,
  setCandidateCount,
  Token,
  tokenAt,
  tokenCount,
} from '../workspace.kernel';
import { PLACE_BITS } from './places.kernel';
import { familyOf } from './scan.kernel';

const LEVELS = 3;
const FEWEST_VALUES = 16;

/** How many places have reached 16, 32, 64… values. */
const popular = memory.data(32 * 4, 4);
let fewest = 0;

function placeOf(token: Token, level: i32): i32 {
  return i32(token.amount >> u64(level * PLACE_BITS)) & ((1 << hashBits) - 1);
}

export function countPlaces(from: i32, count: i32): void {
  if (from == 0) memory.fill(popular, 0, 32 * 4);
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    for (let level = 0, last = -1; level < LEVELS; level++) {
      const place = placeOf(token, level);
      if (place == last) continue;
      const values = add(hashCells, (last = place), 1) + 1;
      if (level == 0 && values >= FEWEST_VALUES && popcnt(values) == 1) add(popular, ctz(values), 1);
    }
  }
}

/** The bytes of the values whose narrowest place is a common one. */
export function regularBytes(): i32 {
  let bytes = 0;
  for (let index = 0; index < tokenCount; index++) {
    if (get(hashCells, placeOf(tokenAt(index), 0)) >= FEWEST_VALUES) bytes += tokenAt(index).length;
  }
  return bytes;
}

/** From here on a place's cell is its count, or the complement of its candidate's number. */
export function assignCandidates(from: i32, count: i32): void {
  if (from == 0) for (fewest = FEWEST_VALUES; get(popular, ctz(fewest)) > MAX_FIELDS;) fewest *= 2;
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    for (let level = 0; level < LEVELS; level++) {
      const place = placeOf(token, level);
      let cell = get(hashCells, place);
      if (cell >= fewest && candidateCount < MAX_FIELDS) {
        clearCandidate(candidateCount);
        candidateAt(candidateCount).kind = familyOf(token.kind);
        set(hashCells, place, (cell = ~candidateCount));
        setCandidateCount(candidateCount + 1);
      }
      if (cell >= 0 || candidateAt(~cell).kind != familyOf(token.kind)) continue;
      token.candidate = u16(~cell);
      candidateAt(~cell).count++;
      break;
    }
  }
}
