// The encoder's steps, which encode.ts calls in turn.
import { BASE64_ID, DOWN, HEX_ID } from './constants';
import { startScan } from './find/scan.kernel';
import { chooseTables, layOutContexts } from './plan/contexts.kernel';
import { moveOf, startMoves } from './plan/moves.kernel';
import { choosePredictor } from './plan/predictor.kernel';
import { BIT } from './plan/prices.kernel';
import { chooseSymbols, layOutSymbols } from './plan/symbols.kernel';
import { escape, layOutText, text, textLength } from './plan/text.kernel';
import {
  Candidate,
  candidateAt,
  candidateCount,
  layOutWorkspace,
  spellingCount,
  take,
  tokenCount,
  tokenOf,
} from './workspace.kernel';
import { layOutStream, stream, streamBits, writeField } from './write.kernel';

export { assignCandidates, countPlaces, regularBytes } from './find/gather.kernel';
export { scan } from './find/scan.kernel';
export { spellCandidate } from './plan/spell.kernel';
export { dropCheapCandidates, priceInText } from './plan/text-price.kernel';
export { linkRepeats, markTokens, startText } from './plan/text.kernel';
export { clearHashCells, closeRanks, regroupTokens } from './workspace.kernel';
export { writeSpellings, writeValues } from './write.kernel';

const RECORD_PRICE = 28 * BIT;

/** Lays the memory out from `room` on, and returns how much that takes. The input needs 64 zeros on each side. */
export function layOut(bytes: usize, length: i32, thorough: bool, room: usize): i32 {
  layOutWorkspace(bytes, length, thorough, room);
  layOutContexts();
  layOutSymbols();
  layOutText();
  layOutStream();
  startScan();
  startMoves();
  return i32(take(0) - room);
}

function priceOfNewIds(candidate: Candidate): i64 {
  let digits: i64 = 0;
  for (let index = 0; index < candidate.count; index++) {
    const token = tokenOf(candidate, index);
    if (moveOf(token) == DOWN) digits += token.length == 36 && token.kind != BASE64_ID ? 31 : token.length;
  }
  return digits * (candidate.kind == BASE64_ID ? 6 : 4) * BIT;
}

/** Drops a candidate unless it costs less than `percent` of its price in the text. */
export function weighCandidate(index: i32, percent: i32): void {
  const candidate = candidateAt(index);
  choosePredictor(candidate, false);
  let price = chooseSymbols(candidate) + RECORD_PRICE * (1 + candidate.spellingCount);
  if (candidate.kind >= HEX_ID) price += priceOfNewIds(candidate);
  candidate.isDropped = price * 100 >= candidate.textPrice * percent;
}

export function predictField(index: i32): void {
  choosePredictor(candidateAt(index), true);
}

/** Every field must have been predicted, since a table may depend on the move before. */
export function describeField(index: i32): void {
  chooseTables(candidateAt(index), chooseSymbols(candidateAt(index)));
  writeField(index);
}

export function tokensFound(): i32 {
  return tokenCount;
}

export function candidatesLeft(): i32 {
  return candidateCount;
}

export function spellingsMade(): i32 {
  return spellingCount;
}

export function escapeByte(): i32 {
  return escape;
}

export function textAddress(): usize {
  return text;
}

export function textBytes(): i32 {
  return textLength;
}

export function streamAddress(): usize {
  return stream;
}

export function streamBytes(): i32 {
  return (streamBits + 7) >> 3;
}
