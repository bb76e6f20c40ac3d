// npm run bench -- FOLDER [sizes] [library] [command] [stream]
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundle } from '../scripts/lib/bundle.mjs';
import { ensureDependencies } from '../scripts/lib/install.mjs';
import { main } from '../scripts/lib/run.mjs';
import { printMachine, readSamples, textOf } from './common.mjs';
import { measureSizes } from './sizes.mjs';
import { measureInProcess, measureProcesses } from './speed.mjs';
import { measureStreams } from './stream.mjs';

const TEXT_BYTES = 32_000_000;

await main(async () => {
  const [folder, ...named] = process.argv.slice(2);
  const samples = readSamples(folder);
  ensureDependencies();
  await bundle();
  const text = textOf(samples, TEXT_BYTES);
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'eah-bench-'));
  /** @type {Record<string, () => unknown>} */
  const parts = {
    sizes: () => measureSizes(samples),
    library: () => measureInProcess(text),
    command: () => measureProcesses(text, scratch),
    stream: () => measureStreams(text, scratch),
  };
  try {
    printMachine();
    for (const name of named.length > 0 ? named : ['sizes', 'library', 'command']) {
      if (!(name in parts))
        throw new Error(`There is no part "${name}". The parts are ${Object.keys(parts).join(', ')}.`);
      await parts[name]();
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
