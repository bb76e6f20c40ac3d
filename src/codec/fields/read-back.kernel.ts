// The decoder, with a note of how it came by each value.
import { get, set } from '../wasm/cells.kernel';
import { decodeValues, fieldAt, out, predicted, spellingAt } from './read/values.kernel';
import { here } from './format/model.kernel';
import { TABLE_OF_CONTEXT, templateOf } from './format/records.kernel';
import { cells, lastCell, position } from './read/description.kernel';

export { describe, roomFor, start } from './read/values.kernel';

/** Decodes one value, and fills in its place in each of nine arrays of `count`: two of longs, then seven of ints. */
export function logValue(log: usize, count: i32, index: i32, text: usize, content: usize): void {
  const firstBit = position;
  decodeValues(1);
  const field = fieldAt(spellingAt(here.spelling).field);
  const isFirst = predicted == 0 && field.count <= field.back + 1;
  const ints = log + 16 * count;
  store<i64>(log + 8 * index, here.precedingValue - predicted);
  store<u64>(log + 8 * (count + index), field.amount);
  set(ints, index, here.spelling);
  set(ints, count + index, i32(here.markerStart - text));
  set(ints, 2 * count + index, i32(out - content));
  set(ints, 3 * count + index, firstBit);
  set(ints, 4 * count + index, lastCell);
  set(ints, 5 * count + index, field.runLeft);
  set(ints, 6 * count + index, field.move | (here.isKnown << 3) | (i32(isFirst) << 4));
}

export function bitsRead(): i32 {
  return position;
}

export function spellingAddress(index: i32): usize {
  return changetype<usize>(spellingAt(index));
}

export function templateAddress(index: i32): usize {
  return templateOf(spellingAt(index));
}

export function fieldAddress(index: i32): usize {
  return changetype<usize>(fieldAt(index));
}

export function tableOf(field: i32, context: i32): i32 {
  return get(fieldAddress(field) + TABLE_OF_CONTEXT, context);
}

export function cellAt(index: i32): i32 {
  return get(cells, index);
}
