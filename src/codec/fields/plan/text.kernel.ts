// Links repeated values, and writes the text with a marker in place of each token.
import { add, clear, get, set } from '../../wasm/cells.kernel';
import { HEX_ID, LONG_MARKER } from '../constants';
import { LINE_FEED } from '../format/model.kernel';
import {
  hashBits,
  hashCells,
  hashOfValue,
  input,
  inputLength,
  take,
  Token,
  tokenAt,
  tokenCount,
} from '../workspace.kernel';
import { areEqual } from './spell.kernel';

const ESCAPE_SAMPLE_STRIDE = 13;

export let text: usize = 0;
export let textLength = 0;
export let escape = 0;
let copied = 0;

export function layOutText(): void {
  // No byte becomes more than three.
  text = take(3 * inputLength + 64) + 16;
}

function hashOfId(token: Token): u32 {
  const start = input + token.start;
  return hashOfValue(load<i64>(start + token.length - 7) << 8) + load<u32>(start) * 0x2f0b4c47;
}

/** An id's value becomes the offset at which it first stands. */
export function linkRepeats(from: i32, count: i32): void {
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    const isId = token.kind >= HEX_ID;
    const slot = (isId ? hashOfId(token) : hashOfValue(token.value)) >> (32 - hashBits);
    const last = get(hashCells, slot) - 1;
    set(hashCells, slot, index + 1);
    const other = tokenAt(max(last, 0));
    const isSame = isId
      ? other.kind >= HEX_ID &&
        other.length == token.length &&
        areEqual(input + other.start, input + token.start, token.length)
      : other.value == token.value;
    token.repeats = last >= 0 && isSame ? index - last : 0;
    if (isId) token.value = token.repeats != 0 ? other.value : token.start;
  }
}

const byteCounts = memory.data(256 * 4, 4);

export function startText(): void {
  clear(byteCounts, 256);
  for (let at = 0; at < inputLength; at += ESCAPE_SAMPLE_STRIDE) add(byteCounts, load<u8>(input + at), 1);
  escape = 1;
  for (let byte = 0; byte < 256; byte++)
    if (byte != LINE_FEED && get(byteCounts, byte) < get(byteCounts, escape)) escape = byte;
  textLength = copied = 0;
  store<u8>(text - 1, LINE_FEED);
}

function copyUpTo(offset: i32): usize {
  const escapes = i8x16.splat(i8(escape));
  let out = text + textLength;
  for (let at = copied; at < offset;) {
    const bytes = v128.load(input + at);
    v128.store(out, bytes);
    const plain = min(ctz(i8x16.bitmask(i8x16.eq(bytes, escapes)) | 0x10000), offset - at);
    at += plain;
    out += plain;
    if (plain == 16 || at == offset) continue;
    store<u8>(out, 0, 1);
    out += 2;
    at++;
  }
  return out;
}

export function markerLength(token: Token): i32 {
  return i32(token.spelling) + 1 < LONG_MARKER ? 2 : 3;
}

export function markTokens(from: i32, count: i32): void {
  for (let index = from; index < from + count; index++) {
    const token = tokenAt(index);
    const out = copyUpTo(token.start);
    const marker = i32(token.spelling) + 1;
    store<u8>(out, escape);
    store<u8>(out, marker < LONG_MARKER ? marker : LONG_MARKER + ((marker - LONG_MARKER) >> 8), 1);
    store<u8>(out, marker - LONG_MARKER, 2);
    copied = token.start + token.length;
    token.start = i32(out - text);
    textLength = token.start + markerLength(token);
  }
  if (from + count < tokenCount) return;
  textLength = i32(copyUpTo(inputLength) - text);
  store<u8>(text + textLength, LINE_FEED);
}
