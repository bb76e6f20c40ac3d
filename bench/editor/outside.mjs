// The part of the editor's benchmark that drives VS Code.
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { runInHost } from '../../test/vscode/in-host.mjs';
import { printTable, textOf } from '../common.mjs';

/** Built-in features that read the whole text in the host after a key, and would drown out what is measured. */
const SETTINGS = {
  'editor.links': false,
  'merge-conflict.decorators.enabled': false,
  'merge-conflict.codeLens.enabled': false,
};

/** When the page last reached a mark, by the clock. */
function timeOf(code, mark) {
  const node = code.webview().locator('.graph .node').first();
  return node.evaluate((_, name) => performance.timeOrigin + performance.getEntriesByName(name).at(-1).startTime, mark);
}

/** Until the first state is drawn, with nothing analysed beforehand: from opening the panel, and from opening a file beside it. */
async function firstPicture(code, name, order) {
  await code.open(name);
  await code.chooseCode('paper', order);
  await code.page.locator('.command-center-center').click();
  await code.quickInput.fill('>EAH: Show automaton');
  await delay(2000);
  const start = Date.now();
  await code.quickInput.press('Enter');
  // Asking the page while it loads would slow it down, so it is asked afterwards when it drew.
  await delay(5000);
  const withNewPage = [(await timeOf(code, 'drawn')) - start, (await timeOf(code, 'loaded')) - start];

  await code.page.locator('.command-center-center').click();
  await code.quickInput.fill(`copy-of-${name}`);
  await delay(2000);
  const opened = Date.now();
  await code.quickInput.press('Enter');
  await delay(3000);
  const withOpenPage = (await timeOf(code, 'drawn')) - opened;
  await code.closeAll();
  return [withOpenPage, ...withNewPage];
}

/** Loading the code and calling `activate`, as VS Code itself timed them. */
async function activation(code) {
  await code.command('Developer: Show Running Extensions');
  const row = code.page.locator('.runtime-extensions-editor .extension').filter({ hasText: /^EAH/ });
  const milliseconds = Number(/(\d+)ms/.exec(await row.locator('.activation-time').innerText())[1]);
  await code.closeAll();
  return milliseconds;
}

export async function measureEditor(samples) {
  const novel = samples.find(({ name }) => name.endsWith('alice29.txt'))?.bytes ?? textOf(samples, 150_000);
  const files = {
    '1MB.txt': textOf(samples, 1e6),
    '10MB.txt': textOf(samples, 1e7),
    'novel.txt': novel,
    'copy-of-novel.txt': novel,
  };
  const pictures = [['order', 'opening the file', 'opening the panel', 'of that, before our script runs']];
  const afterwards = async (code) => {
    console.log(`\nActivation: ${await activation(code)} ms`);
    for (const order of [1, 2, 3]) pictures.push([String(order), ...(await firstPicture(code, 'novel.txt', order))]);
  };
  const rows = await runInHost(fileURLToPath(new URL('inside.mjs', import.meta.url)), {
    files,
    afterwards,
    settings: SETTINGS,
  });
  const header = [
    'text',
    'first hover',
    'later, median',
    'later, worst',
    'longest stall, hovering',
    'longest stall, typing',
  ];
  printTable('Hovers, in ms', [header, ...rows]);
  printTable('First picture, in ms', pictures);
}
