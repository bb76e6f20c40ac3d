import path from 'node:path';
import { bundle } from './bundle.mjs';
import { root, run, tool } from './run.mjs';

export const vsix = path.join(root, 'eah.vsix');

/** The bundles, and the library's type declarations. */
export async function build() {
  await bundle();
  run(...tool('typescript/bin/tsc', '-p', 'scripts/declarations.json'));
}

/** Packs what was last bundled. */
export function packageExtension() {
  const flags = ['--no-dependencies', '--allow-missing-repository', '--no-rewrite-relative-links'];
  run(...tool('@vscode/vsce/vsce', 'package', ...flags, '--out', vsix), { stdio: ['ignore', 'ignore', 'inherit'] });
}
