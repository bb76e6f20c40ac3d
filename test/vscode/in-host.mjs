// Runs code inside the real extension host, by way of a companion extension installed beside the .vsix.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { build } from 'esbuild';
import { root, run, tool } from '../../scripts/lib/run.mjs';
import { Workbench } from './workbench.mjs';

const LIMIT_MILLISECONDS = 15 * 60_000;
const MANIFEST = {
  name: 'companion',
  publisher: 'eah-test',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  main: 'main.js',
  files: ['main.js'],
  activationEvents: ['onStartupFinished'],
  extensionKind: ['workspace'],
};

async function packCompanion(entry, folder, resultFile) {
  const contents = `
    import { renameSync, writeFileSync } from 'node:fs';
    import { run } from ${JSON.stringify(entry)};
    const file = ${JSON.stringify(resultFile)};
    export function activate() {
      run().then((result) => ({ result }), (error) => ({ error: error.stack })).then((outcome) => {
        writeFileSync(file + '.part', JSON.stringify(outcome));
        renameSync(file + '.part', file);
      });
    }`;
  const options = { bundle: true, platform: 'node', external: ['vscode'], outfile: path.join(folder, 'main.js') };
  await build({
    ...options,
    stdin: { contents, resolveDir: root },
    alias: { eah: './dist/index.js' },
    absWorkingDir: root,
  });
  writeFileSync(path.join(folder, 'package.json'), JSON.stringify(MANIFEST));
  const packagePath = path.join(folder, 'companion.vsix');
  const flags = ['--no-dependencies', '--allow-missing-repository', '--skip-license', '--out', packagePath];
  run(...tool('@vscode/vsce/vsce', 'package', ...flags), { cwd: folder, stdio: ['ignore', 'ignore', 'inherit'] });
  return packagePath;
}

/** Calls the `run` that `entry` exports, in a window on a folder with these files, and returns its result. */
export async function runInHost(entry, { files = {}, env = {}, settings, meanwhile, afterwards } = {}) {
  const folder = path.join(root, 'out', `companion-${process.pid}`);
  const resultFile = path.join(folder, 'result.json');
  mkdirSync(folder, { recursive: true });
  const extensions = [await packCompanion(entry, folder, resultFile)];
  const workbench = await Workbench.start({ extensions, env: { ...env, EAH_ROOT: root } });
  try {
    await workbench.openWindow(files, { settings });
    for (const deadline = Date.now() + LIMIT_MILLISECONDS; !existsSync(resultFile); await delay(200)) {
      if (Date.now() > deadline) throw new Error('The extension host gave no result in time.');
      await meanwhile?.(workbench);
    }
    const { result, error } = JSON.parse(readFileSync(resultFile, 'utf8'));
    if (error) throw new Error(error);
    await afterwards?.(workbench, result);
    return result;
  } finally {
    await workbench.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}
