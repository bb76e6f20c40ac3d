import assert from 'node:assert/strict';
import { blockLength } from '../../../src/codec/container/format.ts';
import { rowsOfBytes, segmentCount, sortBlock, unsortBlock } from '../../../src/codec/sorted/block-sort.ts';
import { kernel } from '../../../src/codec/sorted/block-sort.kernel.generated.ts';
import { withArena } from '../../../src/codec/wasm/arena.ts';
import { assertSameItems } from './checks.mjs';
import * as inputs from '../../inputs.mjs';

const { ascii, bytesFrom, periodic, randomBytes, seededRandom } = inputs;

/** Every second suffix is a seed, which is the most there can be. */
function zigzag(length, values) {
  const below = seededRandom(length);
  return bytesFrom(length, (at) => (at & 1 ? 0 : 128) + below(values));
}

/** A zigzag whose low bytes zigzag too, and so on, so that each level of the recursion is half of the last. */
function nestedZigzag(length, values) {
  const below = seededRandom(length);
  const trailingZeros = (number) => 31 - Math.clz32(number & -number);
  return bytesFrom(length, (at) => 255 - values * Math.min(trailingZeros(at + 1), 255 / values - 1) - below(values));
}

/** Nearly all stretches differ, which takes the most buckets, yet the repeat at the end forces every recursion. */
function withRepeat(bytes) {
  const size = 2 ** Math.floor(Math.log2(1 + bytes.length / 16));
  return bytes.copyWithin(Math.floor(bytes.length / size - 1) * size, 0, size);
}

const FAMILIES = {
  'one repeated byte': inputs.repeatedByte,
  'Fibonacci words': inputs.fibonacciWord,
  'Thue-Morse words': inputs.thueMorse,
  'a period of 2': (length) => periodic(length, [255, 0]),
  'a period of 7': (length) => periodic(length, ascii('abaabca')),
  'a long period': (length) => periodic(length, randomBytes(1 + (length >> 2))),
  'rising bytes': (length) => bytesFrom(length, (at) => (256 * at) / length),
  'falling bytes': (length) => bytesFrom(length, (at) => 255 - Math.floor((256 * at) / length)),
  runs: (length) => inputs.runs(length, length, 40),
  'high and low bytes in turn': (length) => zigzag(length, 2),
  'varied high and low bytes in turn': (length) => withRepeat(zigzag(length, 128)),
  'the ruler sequence': (length) => nestedZigzag(length, 1),
  'a varied ruler sequence': (length) => withRepeat(nestedZigzag(length, 51)),
  'random bytes': (length) => randomBytes(length, length),
  text: inputs.pseudoText,
};

function naiveOrder(bytes) {
  return Array.from(bytes.keys()).sort((a, b) => Buffer.compare(bytes.subarray(a), bytes.subarray(b)));
}

function assertSortsNaively(bytes) {
  const order = naiveOrder(bytes);
  const block = sortBlock(bytes);
  const holder = (row) => (order[row] + bytes.length - 1) % bytes.length;
  const rows = [];
  for (const row of order.keys()) rows[holder(row)] = row;
  const column = order.map((_, row) => bytes[holder(row)]);
  assertSameItems(block.column, column, 'the column');
  assertSameItems(block.startRows, [order.indexOf(0)], 'the start rows');
  assertSameItems(rowsOfBytes(block), rows, 'the rows of the bytes');
  const restored = new Uint8Array(bytes.length);
  unsortBlock(block, restored);
  assertSameItems(restored, bytes);
}

/** Runs the kernel in memory full of a mark, to see how far into its spare room it writes. */
function sortAndMeasure(bytes) {
  const { length } = bytes;
  const MARK = 0x5a5a5a5a;
  const room = 5 * length + 4096;
  return withArena((arena) => {
    const text = arena.copy(bytes);
    const [column, starts, order, spare] = [length, length, 4 * length, 4 * room].map((size) => arena.reserve(size));
    const cells = arena.ints(spare, room).fill(MARK);
    arena.load(kernel).sortBlock(text, length, column, starts, order, spare);
    let spareCells = room;
    while (spareCells > 0 && cells[spareCells - 1] === MARK) spareCells--;
    return { order: arena.ints(order, length).slice(), spareCells };
  });
}

/** In linear time: neighbours must be ordered by their first byte, and then by the rows of their remainders. */
function assertIsSuffixOrder(bytes, order) {
  const rowOf = new Int32Array(bytes.length + 1).fill(-1);
  for (let row = 0; row < order.length; row++) rowOf[order[row]] = row;
  assert.equal(rowOf.indexOf(-1), bytes.length, 'every suffix has a row');
  for (let row = 1; row < order.length; row++) {
    const above = order[row - 1];
    const here = order[row];
    if ((bytes[above] - bytes[here] || rowOf[above + 1] - rowOf[here + 1]) >= 0) assert.fail(`row ${row} is misplaced`);
  }
}

describe('the block sort', () => {
  for (const [letters, longest] of [
    [2, 11],
    [3, 7],
  ]) {
    it(`matches a naive sort on every string of ${letters} letters, up to ${longest} long`, () => {
      for (let length = 1; length <= longest; length++) {
        for (let number = 0; number < letters ** length; number++)
          assertSortsNaively(bytesFrom(length, (at) => Math.floor(number / letters ** at) % letters));
      }
    });
  }

  for (const [name, generate] of Object.entries(FAMILIES)) {
    it(`matches a naive sort on ${name}`, () => {
      for (const length of [1, 2, 3, 8, 9, 17, 33, 63, 64, 65, 233, 256, 987, 1025])
        assertSortsNaively(generate(length));
    });

    it(`sorts a whole block of ${name} within 3 * length + 1024 spare cells`, () => {
      for (const length of [5, 300, 4097, blockLength('sorted')]) {
        const bytes = generate(length);
        const { order, spareCells } = sortAndMeasure(bytes);
        assert.ok(spareCells > 0 && spareCells <= 3 * length + 1024, `${spareCells} cells for ${length} bytes`);
        assertIsSuffixOrder(bytes, order);
      }
    });
  }

  it('gives the start rows and the row of each byte across segments', () => {
    for (const length of [99_999, 100_000, 100_001, 200_000, 250_000]) {
      const bytes = inputs.pseudoText(length);
      const order = sortAndMeasure(bytes).order.slice();
      assertIsSuffixOrder(bytes, order);
      const block = sortBlock(bytes);
      const starts = Array.from({ length: segmentCount(length) }, (_, segment) => order.indexOf(100_000 * segment));
      assertSameItems(block.startRows, starts, 'the start rows');
      const suffixes = rowsOfBytes(block).map((row) => order[row]);
      assertSameItems(
        suffixes,
        order.map((_, at) => (at + 1) % length),
      );
    }
  });
});
