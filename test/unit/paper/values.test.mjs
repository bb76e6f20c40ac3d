// The values that the paper prints, or that follow from its figures.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import * as eah from 'eah';
import { lz78Phrases } from '../../../src/explain/reports/baselines.ts';
import { ascii, fibonacciCounts, FIGURE_1, FIGURE_2, pseudoText } from '../../inputs.mjs';

const text = (bytes) => String.fromCharCode(...bytes);
const label = ({ count, codeword }) => `(${count},${codeword})`;
const arrows = ({ transitions }) => transitions.map((one) => `${text(one.from)}-${text(one.to)} ${label(one)}`);

function table1() {
  const contexts = ['a', 'b', 'c', 'aa', 'ab', 'ac', 'ba', 'bb', 'bc', 'ca', 'cb', 'cc', ''];
  const a = '01 10 10 00 11 10 01 10 11 11 11 00 00'.split(' ');
  const b = '10 00 11 11 01 00 00 11 01 10 00 10 11'.split(' ');
  const c = '11 01 01 10 00 11 11 00 00 00 10 11 10'.split(' ');
  return {
    order: 2,
    tables: Object.fromEntries(contexts.map((context, at) => [context, { a: a[at], b: b[at], c: c[at] }])),
  };
}

describe('adaptive codes', () => {
  it('encode abacca with Table 1 as in Example 1, and decode it', () => {
    assert.equal(eah.encodeAdaptive(table1(), 'abacca'), '001011111100');
    assert.equal(eah.decodeAdaptive(table1(), '001011111100'), 'abacca');
  });

  it("meet Theorem 1's condition only when every table is a prefix code", () => {
    assert.equal(eah.satisfiesPrefixCondition(table1()), true);
    for (const table of [
      { a: '0', b: '01' },
      { a: '10', b: '10' },
      { a: '', b: '1' },
      { a: '1', b: '0', c: '110' },
      { a: '2' },
    ]) {
      assert.equal(eah.satisfiesPrefixCondition({ order: 2, tables: { ...table1().tables, cb: table } }), false);
    }
  });

  it('name the symbol, the context or the bit that does not fit', () => {
    assert.throws(() => eah.encodeAdaptive(table1(), 'abd'), /symbol 3, "d", has no codeword/);
    assert.throws(() => eah.encodeAdaptive({ order: 1, tables: { '': { a: '0' } } }, 'aa'), /no table for "a"/);
    assert.throws(() => eah.decodeAdaptive(table1(), '001'), { code: 'CORRUPT', message: /bit 2/ });
    assert.throws(
      () => eah.decodeAdaptive({ order: 1, tables: { '': { a: '0', b: '00' } } }, '00'),
      /not a prefix code/,
    );
  });
});

describe("the paper's Huffman algorithm", () => {
  it('gives 0 to the earlier node, whichever is lighter, and to a lone symbol', () => {
    assert.deepEqual(eah.huffman([2, 1]), ['0', '1']);
    assert.deepEqual(eah.huffman([22, 28, 14]), ['10', '0', '11']);
    assert.deepEqual(eah.huffman([7]), ['0']);
  });

  it('makes codewords longer than 32 bits for Fibonacci counts', () => {
    const codewords = eah.huffman(fibonacciCounts(45));
    assert.deepEqual([codewords[0], codewords[1], codewords[44]], [`${'1'.repeat(43)}0`, '1'.repeat(44), '0']);
  });
});

describe("the paper's figures", () => {
  it('are the samples that the extension opens', () => {
    assert.deepEqual(
      [1, 2].map((figure) => readFileSync(`samples/figure-${figure}.txt`, 'utf8')),
      [FIGURE_1, FIGURE_2],
    );
  });

  it('Fig. 1, with its sink', () => {
    const automaton = eah.automaton(ascii(FIGURE_1), { sink: true });
    assert.deepEqual([text(automaton.start), text(automaton.final)], ['a', 'a']);
    assert.deepEqual(arrows(automaton), ['a-b (1,0)', 'a-c (1,1)', 'b-a (2,0)', 'b-d (1,1)', 'c-d (1,0)', 'd-b (2,0)']);
    assert.deepEqual(
      automaton.sink.map(({ from, labels }) => `${from ? text(from) : '*'} ${labels.map(label)}`),
      ['a (2,0)', 'b (1,0)', 'c (1,1),(2,0)', 'd (1,0),(1,1)', '* (1,0),(1,1),(2,0)'],
    );
  });

  it('Fig. 2', () => {
    const automaton = eah.automaton(ascii(FIGURE_2));
    assert.deepEqual([text(automaton.start), text(automaton.final)], ['a', 'd']);
    assert.equal(
      arrows(automaton).join(', '),
      'a-b (31,0), b-a (8,0), b-e (23,1), c-a (22,10), c-c (28,0), c-e (14,11), d-c (36,0), e-d (37,0)',
    );
  });
});

describe("the sizes of the paper's example", () => {
  const input = ascii(FIGURE_2);

  it('are 462 bits for Huffman, and 388 in 54 phrases for Lempel-Ziv', () => {
    assert.deepEqual([eah.huffmanBits(input), eah.lz78Bits(input), lz78Phrases(input)], [462, 388, 54]);
  });

  for (const [order, expected] of [
    [1, [3, 5, 25, 48, 235, 316]],
    [2, [6, 25, 40, 78, 234, 383]],
    [3, [9, 125, 65, 100, 233, 532]],
  ]) {
    it(`are ${expected.at(-1)} bits at order ${order}`, () => {
      const { A, B, C, D, E, total } = eah.explain(input, { order }).bits;
      assert.deepEqual([A, B, C, D, E, total], expected);
      const parts = eah.encodeEah(input, order);
      assert.deepEqual(
        [...'ABCDE'].map((part) => parts[part].length),
        expected.slice(0, 5),
      );
    });
  }
});

describe('a high order', () => {
  const input = pseudoText(20_000);

  it('has sizes, tables and an automaton without B being built', () => {
    const { bits, alphabet, contexts } = eah.explain(input, { order: 8 });
    assert.equal(bits.B, alphabet.length ** 8);
    assert.equal(
      contexts.flatMap((one) => one.successors).reduce((sum, { count }) => sum + count, 0),
      input.length - 8,
    );
    assert.ok(eah.automaton(input, { order: 8 }).states.length > contexts.length);
  });

  it('is refused for writing, with the size and a remedy', () => {
    const refusal = { code: 'TOO_LARGE', message: /would take [\d.]+ GiB.*lower order/ };
    assert.throws(() => eah.encodeEah(input, 8), refusal);
    assert.throws(() => eah.compress(input, { method: 'paper', order: 8 }), refusal);
    assert.throws(() => eah.explain(input, { order: 8, bitstrings: true }), refusal);
  });
});
