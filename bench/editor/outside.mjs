// The part of the editor's benchmark that drives VS Code.
import { setTimeout as delay } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { runInHost } from '../../test/vscode/in-host.mjs';
import { printTable, textOf } from '../common.mjs';

/** From the click in the palette until the first state is on screen, with nothing analysed beforehand. */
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
  const drawnAt = await code
    .webview()
    .locator('.graph .node')
    .first()
    .evaluate(() => performance.timeOrigin + performance.getEntriesByName('drawn')[0].startTime);
  await code.closeAll();
  return drawnAt - start;
}

export async function measureEditor(samples) {
  const novel = samples.find(({ name }) => name.endsWith('alice29.txt'))?.bytes ?? textOf(samples, 150_000);
  const files = { '1MB.txt': textOf(samples, 1e6), '10MB.txt': textOf(samples, 1e7), 'novel.txt': novel };
  const pictures = [];
  const afterwards = async (code) => {
    for (const order of [1, 2, 3])
      pictures.push([`First picture, order ${order}`, await firstPicture(code, 'novel.txt', order)]);
  };
  const { activation, rows } = await runInHost(fileURLToPath(new URL('inside.mjs', import.meta.url)), {
    files,
    afterwards,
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
  printTable('Starting, in ms', [['what', 'ms'], ['Activation', activation], ...pictures]);
}
