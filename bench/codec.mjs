// npm run bench -- FOLDER [sizes] [library] [command] [prose] [data] [presets] [stream]
import { mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { bundle } from '../scripts/lib/bundle.mjs';
import { ensureDependencies } from '../scripts/lib/install.mjs';
import { main } from '../scripts/lib/run.mjs';
import { isData, printMachine, proseOf, readSamples, repeated } from './common.mjs';
import { eahProgram, nativePrograms } from './coders.mjs';
import { measureSizes } from './sizes.mjs';
import { measureInProcess, measureProcesses } from './speed.mjs';
import { measureStreams } from './stream.mjs';

const TEXT_BYTES = 32_000_000;
const LARGE_BYTES = 100_000_000;
const USUAL_PARTS = ['sizes', 'command', 'prose', 'data'];

await main(async () => {
  const [folder, ...named] = process.argv.slice(2);
  const samples = readSamples(folder);
  ensureDependencies();
  await bundle();
  const [prose, data] = [proseOf(samples), samples.filter(isData)];
  const text = repeated(prose, TEXT_BYTES);
  const scratch = mkdtempSync(path.join(os.tmpdir(), 'eah-bench-'));
  /** @param {import('./common.mjs').Sample[]} files */
  const besideLbzip2 = (files) =>
    files.length > 0 &&
    measureProcesses(repeated(files, LARGE_BYTES), [...nativePrograms('lbzip2'), eahProgram()], scratch);
  /** @type {Record<string, () => unknown>} */
  const parts = {
    sizes: () => measureSizes(samples),
    library: () => measureInProcess(text),
    command: () => measureProcesses(text, [...nativePrograms('bzip2'), eahProgram()], scratch),
    prose: () => besideLbzip2(prose),
    data: () => besideLbzip2(data),
    presets: () => {
      const ours = [eahProgram('--fast'), eahProgram(), eahProgram('--best')];
      return measureProcesses(
        repeated(samples, TEXT_BYTES),
        [...nativePrograms('lbzip2', 'gzip', 'bzip3'), ...ours],
        scratch,
      );
    },
    stream: () => measureStreams(repeated([...prose, ...data], TEXT_BYTES).bytes, scratch),
  };
  try {
    printMachine();
    for (const name of named.length > 0 ? named : USUAL_PARTS) {
      if (!(name in parts))
        throw new Error(`There is no part "${name}". The parts are ${Object.keys(parts).join(', ')}.`);
      await parts[name]();
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
});
