// The part of the editor's benchmark that runs in the extension host.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as delay } from 'node:timers/promises';
import * as vscode from 'vscode';
import { configure, execute, hover, insert, resetWorkbench, show } from '../../test/host/editor.mjs';
import { median } from '../common.mjs';

const FIRST_HOVERS = 3;
const LATER_HOVERS = 41;
const KEYSTROKES = 30;
/** Lets VS Code finish its own work, such as colouring a file that it has just opened. */
const settle = () => delay(3000);

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function measure(name, order) {
  await configure('order', order);
  let document;
  const hoverOn = async (line) => {
    while (document.lineAt(line).isEmptyOrWhitespace) line--;
    if (!(await hover(document, line, 0))?.includes('Bit offset')) throw new Error('The hover gave no codeword.');
  };
  const stalls = monitorEventLoopDelay({ resolution: 1 });
  const firsts = [];
  while (firsts.length < FIRST_HOVERS) {
    // Closing it ends its worker, so each of these meets one that has analysed nothing.
    await execute('workbench.action.closeAllEditors');
    document = await show(vscode.Uri.joinPath(vscode.workspace.workspaceFolders[0].uri, name));
    await settle();
    if (firsts.length === FIRST_HOVERS - 1) stalls.enable();
    firsts.push(await timed(() => hoverOn(document.lineCount - 1)));
  }
  const later = [];
  for (let turn = 1; turn <= LATER_HOVERS; turn++) {
    later.push(await timed(() => hoverOn(Math.floor((document.lineCount * turn) / (LATER_HOVERS + 1)))));
  }
  const stallHovering = stalls.max / 1e6;

  await execute('workbench.view.extension.eah');
  await execute('eah.toggleHeatMap');
  await settle();
  stalls.reset();
  for (let key = 1; key <= KEYSTROKES; key++) {
    await insert(document, 'x', 5, 0);
    // Bursts, with pauses long enough for an analysis to start.
    await delay(key % 6 === 0 ? 700 : 100);
  }
  await hoverOn(document.lineCount - 1);
  stalls.disable();
  await execute('eah.toggleHeatMap');
  await execute('workbench.view.explorer');
  await resetWorkbench();
  return [
    `${name}, order ${order}`,
    median(firsts),
    median(later),
    Math.max(...later),
    stallHovering,
    stalls.max / 1e6,
  ];
}

export async function run() {
  await settle();
  const rows = [];
  for (const name of ['1MB.txt', '10MB.txt']) for (const order of [1, 2, 3]) rows.push(await measure(name, order));
  return rows;
}
