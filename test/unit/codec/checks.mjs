// Assertions that several test files share.
import assert from 'node:assert/strict';
import { compress, decompress } from '../../../src/codec/container/whole.ts';
import { decode } from '../../reference/decoder/index.mjs';

/** Names the first difference. A diff of megabytes would take minutes to print. */
export function assertSameItems(actual, expected, label = 'the result') {
  assert.equal(actual.length, expected.length, `the length of ${label}`);
  let at = 0;
  while (at < expected.length && actual[at] === expected[at]) at++;
  assert.equal(actual[at], expected[at], `${label} has ${actual[at]} at ${at}, not ${expected[at]}`);
}

export function assertRoundTrip(input, options) {
  const file = compress(input, options);
  assertSameItems(decompress(file), input, `the content at ${JSON.stringify(options)}`);
  return file;
}

export function assertBothDecode(file, content) {
  assertSameItems(decompress(file), content, "the library's content");
  assertSameItems(decode(file), content, "the second decoder's content");
}

/** Not `instanceof`: tsx can load a module once for a test and again for src, which makes two classes. */
export const isEahError = (error) => error.name === 'EahError';

/** The library's error for a file, which must be an `EahError`. */
export function refusal(file, options) {
  try {
    decompress(file, options);
  } catch (error) {
    if (isEahError(error)) return error;
    throw error;
  }
  return assert.fail('the file was accepted');
}

export function assertBothRefuse(file, code) {
  const error = refusal(file);
  assert.equal(error.code, code, error.message);
  assert.throws(() => decode(file), { code });
  return error;
}
