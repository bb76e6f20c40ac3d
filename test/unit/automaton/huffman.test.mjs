import assert from 'node:assert/strict';
import { huffman } from 'eah';
import fc from 'fast-check';
import { along, treeOf, unfold } from '../../../src/explain/huffman/branches.ts';
import { mergeAt } from '../../../src/explain/huffman/merges.ts';
import { fibonacciCounts } from '../../inputs.mjs';

const RUNS = { seed: 1, numRuns: 100 };
/** Small counts, for many ties. */
const someCounts = fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 2, maxLength: 30 });

/** Heaviest first, as the page gets them. */
function rowsOf(counts) {
  const codewords = huffman(counts);
  const rows = counts.map((count, entry) => ({ entry, name: `s${entry}`, count, codeword: codewords[entry] }));
  return rows.sort((a, b) => b.count - a.count);
}

describe('Algorithm 1, merge by merge', () => {
  it("ends on the tree of the codec's own codewords", () => {
    const property = fc.property(someCounts, (counts) => {
      const rows = rowsOf(counts);
      assert.deepEqual(mergeAt(rows, counts.length - 1).after, [treeOf(rows)]);
    });
    fc.assert(property, RUNS);
  });

  it('does at each merge what its words say', () => {
    const property = fc.property(someCounts, (counts) => {
      const rows = rowsOf(counts);
      let list = mergeAt(rows, 0).after;
      assert.deepEqual(
        list.map((node) => node.weight),
        counts,
      );
      for (let number = 1; number < counts.length; number++) {
        const { before, after, taken, tied } = mergeAt(rows, number);
        // The sort is stable, so of equals the earlier come first.
        const [first, second, ...rest] = list.toSorted((a, b) => a.weight - b.weight);
        assert.deepEqual(before, list);
        assert.deepEqual(
          taken,
          list.filter((node) => node === first || node === second),
        );
        assert.deepEqual(
          tied,
          rest.filter((node) => node.weight === second.weight),
        );
        assert.deepEqual(after.at(-1).children, taken);
        list = after;
      }
    });
    fc.assert(property, RUNS);
  });
});

describe('a folded tree', () => {
  const tipsOf = (branch, open) => (open.has(branch) ? branch.children.flatMap((one) => tipsOf(one, open)) : [branch]);

  it('has as many tips as allowed, and folds the lightest branches', () => {
    const tree = treeOf(rowsOf(Array.from({ length: 200 }, (_, at) => 1 + at * at)));
    const open = unfold(tree, '', { tips: 12, levels: 20 });
    const tips = tipsOf(tree, open);
    assert.equal(tips.length, 12);
    assert.ok(Math.max(...tips.map((tip) => tip.weight)) <= Math.min(...[...open].map((fork) => fork.weight)));
  });

  it('is open along the codeword in hand, however light', () => {
    const rows = rowsOf([...fibonacciCounts(10), ...Array(40).fill(500)]);
    const [tree, { codeword }] = [treeOf(rows), rows.at(-1)];
    const open = unfold(tree, codeword, { tips: codeword.length + 1, levels: 30 });
    assert.ok(tipsOf(tree, open).includes(along(tree, codeword).at(-1)));
  });
});
