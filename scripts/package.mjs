import { packageExtension, vsix } from './lib/build.mjs';
import { bundle } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/install.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  ensureDependencies();
  await bundle();
  packageExtension();
  console.log(`Wrote ${vsix}`);
});
