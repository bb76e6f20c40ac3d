// Mocha, inside the extension host.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { resetWorkbench } from './editor.mjs';

const root = process.env.EAH_ROOT;

export async function run() {
  const { Mocha } = createRequire(path.join(root, 'package.json'))('mocha');
  const mocha = new Mocha({
    timeout: 120_000,
    reporter: class {},
    fgrep: process.env.EAH_GREP,
    rootHooks: { afterEach: resetWorkbench },
  });
  mocha.suite.emit('pre-require', globalThis, '', mocha);
  // The bundler takes in every file that fits the import's pattern. EAH_FILES, a regular expression, picks among them.
  for (const name of readdirSync(path.join(root, 'test', 'host')).filter((file) => file.endsWith('.test.mjs'))) {
    if (new RegExp(process.env.EAH_FILES ?? '').test(name)) await import(`./${name.replace('.test.mjs', '')}.test.mjs`);
  }
  const tests = [];
  return new Promise((resolve) => {
    mocha
      .run(() => resolve(tests))
      .on('pass', (test) => tests.push({ title: test.fullTitle() }))
      .on('pending', (test) => tests.push({ title: test.fullTitle(), error: 'skipped' }))
      .on('fail', (test, error) => tests.push({ title: test.fullTitle(), error: error.stack }));
  });
}
