import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { compress, decompress } from 'eah';
import { code, eventually, occurrenceMarks, useWindow } from './session.mjs';

const pack = (text) => Buffer.from(compress(Buffer.from(text)));
const read = (name) => fs.readFileSync(code.path(name));
const textOf = (name) => Buffer.from(decompress(read(name))).toString();
const tabs = () => code.page.locator('.tab .monaco-icon-label-container').allTextContents();
const shownUri = () => code.editor.getAttribute('data-uri');

async function edit(name) {
  await code.open(name);
  await code.editor.getByText('text').waitFor();
  await code.placeCursor(0, 0);
  await code.page.keyboard.type('my ');
  await code.page.locator('.tab.dirty').waitFor();
}

async function saveAs(name) {
  await code.command('File: Save As...');
  await code.answerDialog(code.path(name));
}

describe('in the workbench,', () => {
  const icon = fs.readFileSync('media/icon.png');
  useWindow(
    {
      ...Object.fromEntries(['a', 'b', 'c', 'kept', 'changed'].map((name) => [`${name}.txt.eah`, pack('text')])),
      'other.txt.eah': pack('other words'),
      'plain.txt': 'text',
      'book.ipynb.eah': pack(
        JSON.stringify({ cells: [{ cell_type: 'raw', metadata: {}, source: 'words' }], nbformat: 4 }),
      ),
      'marked.txt': 'abababab',
      'hay.txt': 'a needle',
      'icon.png.eah': pack(icon),
      'repository/log.txt.eah': pack('committed'),
    },
    { settings: { 'git.enabled': true, 'diffEditor.useInlineViewWhenSpaceIsLimited': false } },
  );
  const sides = () =>
    Promise.all(
      ['original', 'modified'].map((side) =>
        code.page.locator(`.editor.${side} .view-line`).first().innerText({ timeout: 2000 }),
      ),
    );

  it('Save As offers the real name, and asks truly before replacing it', async () => {
    await edit('a.txt.eah');
    await code.command('File: Save As...');
    await eventually(
      () => code.quickInput.inputValue(),
      (value) => value === code.path('a.txt.eah'),
    );
    await code.quickInput.press('Enter');
    await code.page.getByText('a.txt.eah already exists').waitFor();
    await code.quickInput.press('Enter');
    await eventually(() => textOf('a.txt.eah'), 'my text');
  });

  it('Save As writes plain text under a plain name, and goes on with the real file', async () => {
    await edit('b.txt.eah');
    await saveAs('b.txt');
    await eventually(shownUri, /^vscode-remote:.*\/b.txt$/);
    await eventually(tabs, ['b.txt']);
    assert.deepEqual([String(read('b.txt')), textOf('b.txt.eah')], ['my text', 'text']);
  });

  for (const source of ['c.txt.eah', 'plain.txt']) {
    it(`Save As from ${source} compresses under an .eah name`, async () => {
      const [before, target] = [read(source), `from-${source}.md.eah`];
      await edit(source);
      await saveAs(target);
      await eventually(shownUri, /^eah:.*\.md\.eah$/);
      await eventually(tabs, [target]);
      await code.page.locator('.statusbar').getByText('Markdown').waitFor();
      assert.deepEqual([read(target), read(source)], [pack('my text'), before]);
    });
  }

  it('Save As puts a copy of a notebook beside its .eah file', async () => {
    await code.open('book.ipynb.eah');
    await code.page.locator('.notebookOverlay').getByText('words').waitFor();
    await saveAs('book.ipynb.eah/copy.ipynb');
    await eventually(() => JSON.parse(read('copy.ipynb')).cells[0].source, ['words']);
    await eventually(tabs, ['copy.ipynb']);
  });

  it('unsaved edits come back with the window, and meet a conflict only if the content changed', async () => {
    await edit('kept.txt.eah');
    await code.untilBackedUp('kept.txt', 'my text');
    await code.open('changed.txt.eah');
    await eventually(shownUri, /changed/);
    await code.placeCursor(0, 0);
    await code.page.keyboard.type('my ');
    await code.untilBackedUp('changed.txt', 'my text');
    await code.whileClosed(() => {
      code.write('changed.txt.eah', pack('news'));
      fs.utimesSync(code.path('changed.txt.eah'), 1e9, 1e9);
      code.write('kept.txt.eah', pack('text'));
    });
    // Which tab is in front depends on when VS Code last stored its layout.
    await eventually(() => code.page.locator('.tab.dirty').count(), 2);
    await code.command('File: Save All Files');
    const conflict = code.notification("Failed to save 'changed.txt.eah': The content of the file is newer");
    await conflict.waitFor();
    await eventually(() => [textOf('kept.txt.eah'), textOf('changed.txt.eah')], ['my text', 'news']);
    await conflict.getByRole('button', { name: 'Overwrite' }).click();
    await eventually(() => textOf('changed.txt.eah'), 'my text');
  });

  it('Compare Selected shows one diff of the two contents', async () => {
    await code.select('b.txt.eah', 'other.txt.eah');
    await code.chooseFromMenu(code.explorerItem('other.txt.eah'), 'Compare Selected');
    await eventually(sides, ([left, right]) => left === 'text' && /^other\swords$/.test(right));
    await eventually(async () => (await tabs()).filter((tab) => tab.includes('↔')), ['b.txt.eah ↔ other.txt.eah']);
  });

  it('Source Control shows one diff of the two contents', async () => {
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test', ...args], { cwd: code.path('repository') });
    git('init', '--quiet');
    git('add', '.');
    git('commit', '--quiet', '--no-gpg-sign', '--message', 'First');
    code.write('repository/log.txt.eah', pack('changed'));
    await code.showSideBar('Source Control');
    await code.page.locator('.scm-view .resource').filter({ hasText: 'log.txt.eah' }).click();
    await eventually(sides, ['committed', 'changed']);
    await eventually(tabs, ['log.txt.eah (Working Tree)']);
  });

  it("F4 goes to Search's next result, although occurrences are marked", async () => {
    await code.open('marked.txt');
    await code.showSideBar('EAH');
    await code.tree.getByRole('treeitem').first().click();
    await eventually(async () => (await occurrenceMarks()).length > 0);
    await code.showSideBar('Search');
    await code.page.locator('.search-view').getByRole('textbox').first().fill('needle');
    await code.page.keyboard.press('Enter');
    await code.page.locator('.search-view .findInFileMatch').waitFor();
    await code.page.keyboard.press('F4');
    await eventually(shownUri, /hay.txt$/);
  });

  it('an image opens in the image preview', async () => {
    await code.open('icon.png.eah');
    const image = code.page
      .frameLocator('iframe.webview.ready[src*=media-preview]')
      .frameLocator('#active-frame')
      .locator('img');
    await eventually(() => image.evaluate((element) => element.naturalWidth), icon.readUInt32BE(16));
    await eventually(tabs, ['icon.png']);
  });
});
