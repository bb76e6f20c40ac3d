// npm run bench:large -- [MIB]
import { packageExtension } from '../scripts/lib/build.mjs';
import { bundle } from '../scripts/lib/bundle.mjs';
import { ensureDependencies } from '../scripts/lib/install.mjs';
import { main } from '../scripts/lib/run.mjs';
import { printMachine } from './common.mjs';

await main(async () => {
  const mebibytes = Number(process.argv[2] ?? 1024);
  if (!(mebibytes >= 64)) throw new Error('Give the size of the log in MiB, 64 or more.');
  ensureDependencies();
  await bundle();
  packageExtension();
  printMachine();
  // Loaded only now, since it needs the dependencies.
  const { measureLargeLog } = await import(new URL('large/outside.mjs', import.meta.url).href);
  await measureLargeLog(mebibytes);
});
