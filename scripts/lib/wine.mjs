// Runs tests on Windows' own Node under Wine: its platform code and path rules, though not its file system.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { cache, ensureNode, ensureTool } from './install.mjs';
import { root, run } from './run.mjs';

const NODE_MAJOR = 20;
const folder = path.join(cache, 'wine');
const wineEnv = { WINEPREFIX: folder, WINEDEBUG: '-all' };

/** Wine shows the root folder as drive Z. @param {string} file */
export function windowsPath(file) {
  return `Z:${file.replaceAll('/', '\\')}`;
}

function ensureWine() {
  const wine = ensureTool('wine');
  const doneMark = path.join(folder, 'installed');
  if (existsSync(doneMark)) return wine;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  // Node refuses to start on the version of Windows that Wine claims by default.
  for (const args of [
    ['wineboot', '-i'],
    ['winecfg', '-v', 'win10'],
  ])
    run(wine, args, { env: { ...process.env, ...wineEnv } });
  writeFileSync(doneMark, '');
  return wine;
}

/** Tests that import TypeScript need esbuild, which does not run under Wine. @param {string} test */
async function precompile(test) {
  const { build } = await import('esbuild');
  const outfile = path.join(root, 'out/windows', path.relative(root, test));
  const define = { 'import.meta.url': JSON.stringify(pathToFileURL(`/Z:${test}`).href) };
  await build({
    entryPoints: [test],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    define,
  });
  return windowsPath(outfile);
}

/**
 * @param {string[]} tests their paths
 * @param {string[]} flags for mocha
 * @param {NodeJS.ProcessEnv} env
 * @returns {Promise<boolean>} whether mocha ended well
 */
export async function mochaUnderWine(tests, flags, env) {
  const node = ensureNode(NODE_MAJOR, 'win-64');
  const wine = ensureWine();
  const files = await Promise.all(tests.map(precompile));
  const mocha = [windowsPath(path.join(root, 'node_modules/mocha/bin/mocha.js')), '--no-config', '--timeout', '120000'];
  // This Node cannot start with one of our pipes as a standard stream.
  const log = path.join(root, 'out/windows/log.txt');
  const output = openSync(log, 'w');
  const { status } = spawnSync(wine, [node, ...mocha, ...flags, ...files], {
    cwd: root,
    env: { ...env, ...wineEnv },
    stdio: ['ignore', output, output],
  });
  closeSync(output);
  console.log(readFileSync(log, 'utf8'));
  return status === 0;
}
