// npm run screenshots: makes the pictures for the README and the docs from the real VS Code.
import { packageExtension } from './lib/build.mjs';
import { bundle } from './lib/bundle.mjs';
import { ensureDependencies } from './lib/install.mjs';
import { main } from './lib/run.mjs';

await main(async () => {
  ensureDependencies();
  await bundle();
  packageExtension();
  // Loaded only now, since it needs the dependencies.
  const { takeScreenshots } = await import(new URL('../test/vscode/scenes.mjs', import.meta.url).href);
  await takeScreenshots();
});
