// The same .vsix in VS Code's web worker host, which is all that vscode.dev has.
import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { compress, decompress } from 'eah';
import { FIGURE_1, FIGURE_2, pseudoText } from '../inputs.mjs';
import { code, decorated, eventually, explore, press, useWindow } from './session.mjs';

const prose = Buffer.from(pseudoText(30_000));
const read = (name) => fs.readFileSync(code.path(name));

describe('the browser-only host', () => {
  useWindow(
    {
      'one.txt': FIGURE_1,
      'two.txt': FIGURE_2,
      'prose.txt': prose,
      'big/large.bin': '',
      'packed.txt.eah': compress(prose),
      'notes.txt.eah': compress(Buffer.from('Some notes.\n')),
    },
    { settings: { 'remote.extensionKind': { 'eah.eah': ['web'] } } },
  );

  it('is the host that runs the extension', async () => {
    await code.command('Developer: Show Running Extensions');
    const entry = code.page.locator('.runtime-extensions-editor .extension').filter({ hasText: 'EAH' });
    await eventually(() => entry.innerText(), /web worker/i);
  });

  it('compresses to the same bytes as Node, and decompresses', async () => {
    await code.open('prose.txt');
    await code.command('EAH: Compress file');
    await code.notification('Wrote prose.txt.eah').waitFor();
    await code.chooseFromMenu(code.explorerItem('packed.txt.eah'), 'Decompress file');
    await code.notification('Restored').waitFor();
    assert.deepEqual([read('prose.txt.eah'), read('packed.txt')], [read('packed.txt.eah'), prose]);
  });

  it('works on threads, which Cancel ends', async () => {
    const threads = [];
    code.page.on('worker', (worker) => threads.push(worker));
    // A slow method, and not a huge file, whose bytes would all pass through the test's driver.
    code.write('big/large.bin', pseudoText(1 << 24));
    await code.showSideBar('Explorer');
    await code.chooseFromMenu(code.explorerItem('big'), 'Compress file with…');
    await code.choose('best');
    await eventually(() => threads.length > 0);
    await press(code.notification('Compressing: large.bin'), 'Cancel');
    await code.notification('Cancelled. Nothing was changed.').waitFor();
    assert.deepEqual(fs.readdirSync(code.path('big')), ['large.bin']);
    await eventually(() => code.page.workers().some((worker) => threads.includes(worker)), false);
  });

  it('opens and saves an .eah file in place', async () => {
    await code.open('notes.txt.eah');
    await code.placeCursor(0, 5);
    await code.page.keyboard.type('more ');
    await code.page.keyboard.press('ControlOrMeta+s');
    await eventually(() => Buffer.from(decompress(read('notes.txt.eah'))).toString(), 'Some more notes.\n');
    await eventually(() => code.page.locator('.tab.dirty').count(), 0);
  });

  it('hovers, lists the contexts and paints the heat map', async () => {
    await code.open('one.txt');
    assert.match(await (await code.hover(0, 2)).innerText(), /d after b/);
    await code.showSideBar('EAH');
    await eventually(async () => (await code.treeRows())[0], 'b 3× · 3 bits');
    await code.command('EAH: Toggle cost heat map');
    await eventually(() => decorated('backgroundColor', /./), [[0, 1]]);
    await code.command('EAH: Toggle cost heat map');
  });

  it('draws the automaton and steps through it', async () => {
    const page = await explore('two.txt');
    await page.getByLabel('State e', { exact: true }).waitFor();
    for (let step = 0; step < 3; step++) await press(page, 'Next');
    await eventually(() => page.locator('.counter').innerText(), /3 of 199/);
  });

  it('compares the methods, and says why brotli is left out', async () => {
    await code.open('two.txt');
    await code.command('EAH: Compare methods');
    const main = code.webview().locator('main');
    const text = await eventually(() => main.innerText(), /gzip -9\s+\d/);
    assert.match(text, /paper, order 1 \*\s+316/);
    assert.match(text, /browsers have no brotli encoder/);
    assert.doesNotMatch(text, /brotli -11\s+\d/);
  });
});
