// Mocha, inside the extension host.
import { appendFileSync, readdirSync } from 'node:fs';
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
  const report = (test, error) =>
    appendFileSync(
      process.env.EAH_RESULTS,
      `${JSON.stringify({ title: test.fullTitle(), duration: test.duration, error })}\n`,
    );
  await new Promise((resolve) => {
    mocha
      .run(resolve)
      .on('pass', (test) => report(test))
      .on('pending', (test) => report(test, 'skipped'))
      .on('fail', (test, error) => report(test, error.stack));
  });
}
