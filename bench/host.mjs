// npm run bench:host -- FOLDER
import { packageExtension } from '../scripts/lib/build.mjs';
import { bundle } from '../scripts/lib/bundle.mjs';
import { ensureDependencies } from '../scripts/lib/install.mjs';
import { main } from '../scripts/lib/run.mjs';
import { printMachine, readSamples } from './common.mjs';

await main(async () => {
  const samples = readSamples(process.argv[2]);
  ensureDependencies();
  await bundle();
  packageExtension();
  printMachine();
  // Loaded only now, since it needs the dependencies.
  const { measureEditor } = await import(new URL('editor/outside.mjs', import.meta.url).href);
  await measureEditor(samples);
});
