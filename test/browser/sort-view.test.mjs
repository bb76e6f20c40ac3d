import assert from 'node:assert/strict';
import { pseudoText } from '../inputs.mjs';
import { assertAccessible, assertLegible } from '../vscode/page-checks.mjs';
import { code, eventually, explore, stepMark, useWindow } from './session.mjs';

const cells = (page, selector) => () => page.locator(`.sort ${selector}`).allTextContents();
const selected = (page) => cells(page, '[aria-selected=true] > :not(.run)');

describe('the Sort view', () => {
  useWindow({ 'banana.txt': 'banana', 'prose.txt': pseudoText(60_000) }, { settings: { 'eah.method': 'sorted' } });

  it('sorts banana, follows the cursor, and leads back to the text', async () => {
    const page = await explore('banana.txt');
    await eventually(cells(page, 'tbody th'), [...'nnbaaa']);
    await eventually(() => page.locator('.lesson').innerText(), /banana becomes nnbaaa, with 3 runs, not 6/);
    await code.placeCursor(0, 3);
    await eventually(selected(page), ['a', 'na']);
    await eventually(() => page.locator('.about').innerText(), /^This a joins a run of 3,/);
    await page.locator('.sort tbody th').first().click();
    await eventually(stepMark, [[4, 5]]);
    await code.page.keyboard.press('ArrowDown');
    await eventually(selected(page), ['n', 'ana']);
    await eventually(stepMark, [[2, 3]]);
    await assertAccessible(page);
  });

  it("fills the side bar with the rows around the cursor's byte", async () => {
    await code.open('prose.txt');
    await code.showSideBar('EAH');
    const page = code.webview('side');
    await page.locator('.sort tbody').first().waitFor();
    await code.placeCursor(0, 1);
    const line = new TextDecoder().decode(pseudoText(8)).replaceAll(' ', '␣');
    await eventually(async () => (await selected(page)()).join('').slice(0, 7), line.slice(1));
    const overflow = await page
      .locator('.sort .rows')
      .evaluate((room) => room.firstChild.offsetHeight - room.clientHeight);
    assert.ok(overflow <= 0 && overflow > -20, `${overflow} px`);
    await assertLegible(page);
    const first = () => page.locator('.sort tbody tr').first().getAttribute('data-row');
    const before = Number(await first());
    await page.locator('.sort .rows').hover();
    await code.page.mouse.wheel(0, 200);
    await eventually(async () => (await first()) > before);
  });
});
