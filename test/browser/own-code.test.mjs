import assert from 'node:assert/strict';
import { assertAccessible, assertLegible } from '../vscode/page-checks.mjs';
import { code, eventually, press, useWindow } from './session.mjs';

async function openPage() {
  await code.command('EAH: Write your own code');
  const page = code.webview();
  await press(page, 'Start from Table 1');
  return page;
}

const box = (page, name) => page.getByRole('textbox', { name, exact: true });
const text = (page, selector) => () => page.locator(selector).innerText();
const decoded = (page) => async () => (await page.locator('.decoded .symbol').allTextContents()).join('');
const lengths = (page) => () => page.locator('.lengths .number').allTextContents();
const marked = (page) => () =>
  page.locator('[aria-invalid=true]').evaluateAll((boxes) => boxes.map((one) => one.ariaLabel));

describe('writing your own code', () => {
  useWindow({});

  it("opens on the paper's Example 1, and follows the codewords, the order and the text", async () => {
    await code.command('EAH: Write your own code');
    const page = code.webview();
    await eventually(text(page, '.all-bits'), '001011111100');
    await eventually(lengths(page), ['12 bits', '8 bits', '33 bits']);
    await page.locator('.encoded li').nth(2).click();
    await code.page.keyboard.type('101');
    await eventually(text(page, '.all-bits'), '0010101111100');
    assert.equal(await box(page, 'a after ab').inputValue(), '101');
    await eventually(decoded(page), 'abacca');
    await page.getByLabel('Order').selectOption('1');
    await eventually(text(page, '.all-bits'), '001010110110');
    await box(page, 'Text').fill('cab');
    await eventually(text(page, '.all-bits'), '101010');
    await eventually(decoded(page), 'cab');
  });

  it('marks the two codewords that clash, and shows what the decoder makes of them', async () => {
    const page = await openPage();
    await box(page, 'b after ab').fill('1');
    await eventually(marked(page), ['a after ab', 'b after ab']);
    await eventually(text(page, '.verdict li'), 'After ab, 1 (for b) is a prefix of 11 (for a).');
    await eventually(text(page, '.outcome'), /goes wrong at symbol 3/);
    await assertAccessible(page);
    await assertLegible(page);
    await box(page, 'b after ab').fill('');
    await box(page, 'b after a').fill('12');
    await eventually(marked(page), ['b after a']);
    await eventually(lengths(page), ['?', '8 bits', '33 bits']);
  });

  it("starts from EAH's tables in any language, and keeps the work", async () => {
    const page = await openPage();
    const written = '<b>мама</b> 妈妈😀';
    await box(page, 'Text').fill(written);
    await page.getByLabel('Order').selectOption('1');
    await eventually(decoded(page), written.replace(' ', '␣'));
    await press(page, "Start from EAH's tables");
    await eventually(async () => (await lengths(page)()).slice(0, 2), ['18 bits', '18 bits']);
    await press(page, 'Start from Table 1');
    await press(page, 'Undo');
    await box(page, 'а after м').fill('0110');
    await eventually(async () => (await lengths(page)())[0], '24 bits');
    const bits = await text(page, '.all-bits')();

    await code.reload();
    await eventually(text(code.webview(), '.all-bits'), bits);
    await code.closeAll();
    await code.command('EAH: Write your own code');
    await eventually(() => box(code.webview(), 'Text').inputValue(), written);
  });
});
