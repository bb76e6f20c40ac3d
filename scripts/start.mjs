// npm start: builds, tries the command on a sample, and opens VS Code with the extension and that sample.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, statSync } from 'node:fs';
import path from 'node:path';
import { packageExtension, vsix } from './lib/build.mjs';
import { bundle } from './lib/bundle.mjs';
import { ensureDependencies, ensureVsCode } from './lib/install.mjs';
import { findProgram, main, root, run } from './lib/run.mjs';
import { startServer, windowUrl } from './lib/server.mjs';

/** A copy to play in, so that the checkout stays clean. */
const folder = path.join(root, 'out', 'playground');
const sample = path.join(folder, 'welcome.txt');

function tryTheCommand() {
  const [compressed, restored] = ['welcome.txt.eah', 'restored.txt'].map((name) => path.join(root, 'out', name));
  const cli = path.join(root, 'dist', 'cli.js');
  run(process.execPath, [cli, 'compress', sample, '--output', compressed, '--force']);
  run(process.execPath, [cli, 'decompress', compressed, '--output', restored, '--force']);
  if (!readFileSync(restored).equals(readFileSync(sample)))
    throw new Error('The restored sample differs from the original.');
  const [before, after] = [sample, compressed].map((file) => statSync(file).size);
  console.log(`welcome.txt: ${before} bytes, compressed to ${after}, and restored byte for byte.`);
  for (const file of [compressed, restored]) rmSync(file);
}

/** @param {string} code */
function openDesktop(code) {
  const args = ['--new-window', `--extensionDevelopmentPath=${root}`, folder, sample];
  // On Windows `code` is a batch file, which only the command interpreter can start.
  const { status } = code.endsWith('.cmd')
    ? spawnSync([code, ...args].map((word) => `"${word}"`).join(' '), { shell: true, stdio: 'inherit' })
    : spawnSync(code, args, { stdio: 'inherit' });
  return status === 0;
}

async function serve() {
  const vscode = ensureVsCode();
  packageExtension();
  const server = await startServer(vscode, { extensions: [vsix] });
  console.log(`\nVS Code is running, for this machine only. Open\n\n  ${windowUrl(server, folder, sample)}\n`);
  console.log(`and give the password  ${server.password}\n\nCtrl-C stops it.`);
}

await main(async () => {
  ensureDependencies();
  await bundle();
  cpSync(path.join(root, 'samples'), folder, { recursive: true, force: false });
  tryTheCommand();
  const code = findProgram('code');
  if (!code || !openDesktop(code)) await serve();
});
