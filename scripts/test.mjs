// npm test [-- STAGE...] [--newest] [--grep TEXT]: runs every stage, or those named, and ends with the totals.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { build, packageExtension } from './lib/build.mjs';
import { ensureBrowser, ensureDependencies, ensureVsCode } from './lib/install.mjs';
import { root, tool } from './lib/run.mjs';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { newest: { type: 'boolean' }, grep: { type: 'string' } },
});
const version = flags.newest ? 'newest' : 'oldest';
const tally = path.join(root, 'out', 'tally.json');
const env = { ...process.env, EAH_VSCODE: version, EAH_TALLY: tally, EAH_GREP: flags.grep ?? '' };
const totals = { passed: 0, failed: 0 };

/** @param {[string, string[]]} command */
function succeeds([program, args]) {
  return spawnSync(program, args, { cwd: root, env, stdio: 'inherit' }).status === 0;
}

/** A tool that passes or fails as a whole counts as one test. @param {[string, string[]]} command */
function check(command) {
  totals[succeeds(command) ? 'passed' : 'failed']++;
}

/** Runs something that leaves its counts in the tally file. @param {[string, string[]]} command */
function count(command) {
  rmSync(tally, { force: true });
  const isClean = succeeds(command);
  const { passed, failed } = existsSync(tally) ? JSON.parse(readFileSync(tally, 'utf8')) : { passed: 0, failed: 0 };
  totals.passed += passed;
  // A crash, or a stage that found no tests, is a failure too.
  totals.failed += Math.max(failed, isClean && (passed > 0 || flags.grep) ? 0 : 1);
}

/** @param {string} folder */
function mocha(folder) {
  const grep = flags.grep ? ['--fgrep', flags.grep] : [];
  count(tool('mocha/bin/mocha.js', `test/${folder}/**/*.test.mjs`, '--reporter', './test/reporter.cjs', ...grep));
}

let isPackaged = false;
function prepareVsCode() {
  ensureBrowser();
  ensureVsCode(version);
  if (!isPackaged) packageExtension();
  isPackaged = true;
}

/** @type {Record<string, () => void>} */
const STAGES = {
  lint() {
    check(tool('eslint/bin/eslint.js', '.', '--max-warnings=0'));
    check(tool('prettier/bin/prettier.cjs', '--check', '.'));
  },
  types() {
    for (const project of ['.', 'src/webview', 'src/codec/wasm/tsconfig.kernels.json', 'scripts'])
      check(tool('typescript/bin/tsc', '-p', project));
  },
  unit: () => mocha('unit'),
  install() {
    if (!isPackaged) packageExtension();
    isPackaged = true;
    mocha('install');
  },
  host() {
    prepareVsCode();
    count([process.execPath, ['test/host/run.mjs']]);
  },
  browser() {
    prepareVsCode();
    mocha('browser');
  },
};

try {
  const unknown = positionals.find((name) => !(name in STAGES));
  if (unknown) throw new Error(`There is no stage "${unknown}". The stages are ${Object.keys(STAGES).join(', ')}.`);
  ensureDependencies();
  await build();
  mkdirSync(path.dirname(tally), { recursive: true });
  for (const name of positionals.length > 0 ? positionals : Object.keys(STAGES)) {
    console.log(`\n== ${name}`);
    STAGES[name]();
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  totals.failed++;
}
console.log(`${totals.passed} passed, ${totals.failed} failed`);
process.exitCode = totals.failed > 0 ? 1 : 0;
