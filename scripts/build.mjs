import { build } from './lib/build.mjs';
import { ensureDependencies } from './lib/install.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  // npm's `prepare` step runs inside an install, which must not start another.
  if (!process.argv.includes('--installed')) ensureDependencies();
  await build();
});
