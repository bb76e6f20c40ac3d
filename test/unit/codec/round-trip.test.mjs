import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compress, decompress } from '../../../src/codec/container/whole.ts';
import { MAX_ORDER, METHODS } from '../../../src/codec/options.ts';
import { assertBothDecode, assertRoundTrip, assertSameItems } from './checks.mjs';
import { allBytes, ascii, periodic, pseudoText, randomBytes, repeatedByte, runs } from '../../inputs.mjs';

const ORDERS = Array.from({ length: MAX_ORDER }, (_, index) => index + 1);

const INPUTS = {
  'no bytes': [new Uint8Array(0)],
  'one byte': [Uint8Array.of(0), Uint8Array.of(255)],
  'one repeated byte': [repeatedByte(2), repeatedByte(1000, 0), repeatedByte(1000, 255)],
  'all 256 bytes': [allBytes()],
  'lengths around the order': [2, 3, 4, 5, 6, 7, 8, 9].map((length) => ascii('abbabcacb').subarray(0, length)),
  runs: [runs(3000)],
  'short periods': ['ab', 'aab', 'abcabda'].map((unit) => periodic(500, ascii(unit))),
  'random bytes': [randomBytes(600)],
  text: [pseudoText(3000)],
};

/** Part B has m^n bits. Past the first size the second decoder is too slow, and past the other `paper` refuses. */
const SLOW_B = 2 ** 21;
const LARGEST_B = 2 ** 28;

function check(input, method, order) {
  const sizeOfB = method === 'paper' ? new Set(input).size ** order : 0;
  if (sizeOfB >= LARGEST_B) assert.throws(() => compress(input, { method, order }), { code: 'TOO_LARGE' });
  else if (sizeOfB > SLOW_B) assertRoundTrip(input, { method, order });
  else assertBothDecode(compress(input, { method, order }), input);
}

for (const method of METHODS) {
  describe(`round trips with ${method}`, () => {
    for (const [name, inputs] of Object.entries(INPUTS)) {
      it(`restores ${name} at every order`, () => {
        for (const input of inputs) for (const order of ORDERS) check(input, method, order);
      });
    }

    it('restores random strings over small alphabets', () => {
      const strings = fc
        .uniqueArray(fc.integer({ min: 0, max: 255 }), { minLength: 1, maxLength: 4 })
        .chain((alphabet) => fc.array(fc.constantFrom(...alphabet), { maxLength: 400, size: 'max' }));
      const restores = (bytes, order) => check(Uint8Array.from(bytes), method, order);
      fc.assert(fc.property(strings, fc.constantFrom(...ORDERS), restores), { seed: 1, numRuns: 150 });
    });

    it('reads only the view that it is given, and changes nothing', () => {
      const buffer = pseudoText(5000);
      const view = buffer.subarray(1001, 3004);
      const file = compress(view, { method });
      assertSameItems(file, compress(view.slice(), { method }));
      assertSameItems(buffer, pseudoText(5000));

      const padded = Buffer.concat([randomBytes(3), file, randomBytes(9)]);
      assertSameItems(decompress(padded.subarray(3, -9)), view);
      assertSameItems(padded.subarray(3, -9), file);
    });

    it('does not depend on what was coded before, though working memory is reused', () => {
      const inputs = [runs(40_001), pseudoText(40_002), repeatedByte(33, 0)];
      const files = (leftover) =>
        inputs.map((input) => {
          assertRoundTrip(leftover, { method, order: 1 });
          return compress(input, { method, order: 1 });
        });
      assert.deepEqual(files(randomBytes(50_000)), files(repeatedByte(50_000, 0)));
    });
  });
}
