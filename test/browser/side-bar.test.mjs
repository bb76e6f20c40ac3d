import assert from 'node:assert/strict';
import { compress } from 'eah';
import { FIGURE_2, pseudoText } from '../inputs.mjs';
import { assertAccessible, assertAccessibleCopy, assertLegible } from '../vscode/page-checks.mjs';
import { code, eventually, lit, press, useWindow } from './session.mjs';

/** After 的 come 1,500 characters, a few of them often. */
const CHINESE = Array.from(
  { length: 4000 },
  (_, at) => `的${String.fromCodePoint(0x4e00 + (at < 1500 ? at : at % 9))}`,
);
const LOG = Array.from({ length: 400 }, (_, at) => `id=${1000 + 7 * at} took=${(at * at) % 97} ok\n`).join('');
/** In the paper's example: eight contexts, and a state for each of five symbols. */
const STATES_AT_ORDER_2 = 13;
const FILES = {
  'data.log': LOG,
  'damaged.eah': compress(Buffer.from(LOG)).subarray(0, 40),
  'two.txt': FIGURE_2,
  'prose.txt': pseudoText(30_000),
  'chinese.txt': CHINESE.join(''),
};

const text = (page, selector) => () => page.locator(selector).innerText();

/** The labels that match `selector` and are not wholly within `frame`. */
function outOfSight(page, frame, selector) {
  return page.locator(frame).evaluate((element, wanted) => {
    const outer = element.getBoundingClientRect();
    const isCut = ({ left, right, top, bottom }) =>
      left < outer.left - 1 || right > outer.right + 1 || top < outer.top - 1 || bottom > outer.bottom + 1;
    const labels = [...element.querySelectorAll(wanted)];
    if (labels.length === 0) return ['no labels at all'];
    return labels.filter((label) => isCut(label.getBoundingClientRect())).map((label) => label.textContent);
  }, selector);
}

async function inSideBar(name) {
  await code.page.setViewportSize({ width: 1440, height: 860 });
  await code.open(name);
  await code.showSideBar('EAH');
  const page = code.webview('side');
  await eventually(() => page.locator('.explorer:not(.covered) .subject').textContent(), new RegExp(name));
  return page;
}

async function chooseOrder(pages, order) {
  await code.chooseCode('paper', order);
  for (const page of pages)
    await eventually(
      () => page.locator('.explorer:not(.covered) .subject').textContent(),
      new RegExp(`order ${order}`),
    );
}

describe('the automaton in a window of 1440 x 860', () => {
  useWindow(FILES);

  it("shows the paper's example whole in the side bar, with most of the view for the graph", async () => {
    const page = await inSideBar('two.txt');
    await eventually(() => page.locator('.graph text').count(), 5 + 8);
    assert.deepEqual(await outOfSight(page, '.graph', 'text'), []);
    const [graph, view] = await Promise.all(['.graph', 'html'].map((part) => page.locator(part).boundingBox()));
    assert.ok(graph.height > 0.75 * view.height, `${graph.height} of ${view.height}`);
    for (const tab of ['Matrix', 'Tree', 'Parts', 'Graph']) {
      await press(page, tab);
      await page.getByRole('button', { name: tab, pressed: true }).waitFor();
      await assertLegible(page);
      await assertAccessible(page);
    }
  });

  it('keeps the place when the order changes, and follows it where the picture does not fit', async () => {
    const page = await inSideBar('two.txt');
    await code.placeCursor(0, 5);
    await eventually(text(page, '.narration'), 'In state c, a is written as 10.');
    await press(page, 'Next');
    await eventually(text(page, '.narration'), 'In state a, b is written as 0.');
    await chooseOrder([page], 2);
    await eventually(text(page, '.narration'), 'In state ca, b is written as 0.');
    const inSight = (await page.locator('.graph .node').count()) - (await outOfSight(page, '.graph', '.node')).length;
    assert.ok(inSight < STATES_AT_ORDER_2, 'all the states fit');
    for (const state of ['ab', 'ba', 'ab', 'be', 'ed']) {
      await press(page, 'Next');
      await eventually(async () => (await lit(page)).includes(`State ${state}`));
      await eventually(() => outOfSight(page, '.graph', '.node[aria-selected=true]'), []);
    }
    await assertLegible(page);
    await chooseOrder([page], 1);
    await eventually(text(page, '.narration'), 'In state d, c is written as 0.');
  });

  for (const [name, orders] of [
    ['prose.txt', [3, 8, 1]],
    ['chinese.txt', [2, 1]],
  ]) {
    it(`has no label under 11 px for ${name}, in the side bar or the panel`, async () => {
      const pages = [await inSideBar(name), code.webview()];
      await code.command('EAH: Show automaton');
      for (const page of pages) {
        await eventually(text(page, '.note'), /^The heaviest/);
        assert.deepEqual(await outOfSight(page, '.graph', 'text'), []);
        await assertLegible(page);
      }
      await code.placeCursor(0, 21);
      await pages[0].getByRole('button', { name: 'Overview' }).waitFor();
      for (const order of orders) {
        await chooseOrder(pages, order);
        for (const page of pages) {
          await eventually(() => outOfSight(page, '.graph', '[aria-selected=true] text'), []);
          await assertLegible(page);
        }
      }
    });
  }

  it('folds a large Huffman tree to fit, around the codeword in hand', async () => {
    const page = await inSideBar('chinese.txt');
    await code.placeCursor(0, 21);
    await press(page, 'Tree');
    await eventually(() => page.locator('.huffman .leaf.here text').allTextContents(), [CHINESE[10][1], '1']);
    assert.deepEqual(await outOfSight(page, '.huffman', 'text'), []);
    await assertLegible(page);
    await page.locator('.huffman .folded').first().click();
    await press(page, 'Whole tree');
    await page.locator('.huffman .leaf.here').waitFor();
    await press(page, 'Graph');
  });

  it('opens a block of fields on what each field costs, and has a graph of it too', async () => {
    const page = await inSideBar('data.log');
    await code.chooseCode('fields');
    await eventually(text(page, '.reason'), /^Numbers, times and ids/);
    await code.placeCursor(3, 4);
    await eventually(text(page, '.reason'), /^id.* holds .*compared with/);
    await assertAccessible(page);
    for (const [tab, marked] of [
      ['Graph', '.graph'],
      ['Tree', '.huffman'],
    ]) {
      await press(page, tab);
      await eventually(() => outOfSight(page, marked, ':is([aria-selected=true], .here) text'), []);
      await assertLegible(page);
    }
    await code.placeCursor(5, 13);
    await eventually(() => page.locator('.narration').getAttribute('title'), /^In state took/);
    assert.deepEqual(await outOfSight(page, '.narration', 'code'), []);
    await chooseOrder([page], 1);
  });

  it('keeps the characters of other texts after showing the code of an ASCII file', async () => {
    await code.open('two.txt');
    await code.command('EAH: Compress file with…');
    await code.choose('paper');
    await code.choose('Order 2');
    await code.notification('Wrote').getByRole('button', { name: 'Show this code' }).click();
    await eventually(() => code.webview('side').locator('.subject').textContent(), /two.txt · paper, order 2/);
    const page = await inSideBar('chinese.txt');
    await eventually(() => code.status('code').innerText(), /order 2 · [\d.]+ bits\/char/);
    await chooseOrder([page], 1);
  });

  it('passes the same checks on the comparison, a notice, and with nothing to show', async () => {
    const side = await inSideBar('two.txt');
    await code.command('EAH: Compare methods');
    await code.webview().getByText('without the container').waitFor();
    await assertAccessible(code.webview());
    await code.closeAll();
    await side.getByRole('link', { name: "Open the paper's example" }).waitFor();
    await assertAccessible(side);
    await code.open('damaged.eah');
    await code.webview().getByRole('link', { name: 'Recover what is intact' }).waitFor();
    await assertAccessibleCopy(code.webview(), code.context);
  });
});
