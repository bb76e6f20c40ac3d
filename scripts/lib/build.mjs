import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { bundle } from './bundle.mjs';
import { pageFor, remoteOf } from './page.mjs';
import { root, run, tool } from './run.mjs';

export const vsix = path.join(root, 'eah.vsix');

/** The bundles, and the library's type declarations. */
export async function build() {
  await bundle();
  run(...tool('typescript/bin/tsc', '-p', 'scripts/declarations.json'));
  writeFileSync(path.join(root, 'dist/types/index.d.mts'), "export * from './index.js';\n");
}

/** Packs what was last bundled. */
export function packageExtension() {
  const page = 'dist/README.md';
  writeFileSync(path.join(root, page), pageFor(readFileSync(path.join(root, 'README.md'), 'utf8'), remoteOf(root)));
  const flags = [
    '--readme-path',
    page,
    '--no-dependencies',
    '--allow-missing-repository',
    '--no-rewrite-relative-links',
  ];
  run(...tool('@vscode/vsce/vsce', 'package', ...flags, '--out', vsix), { stdio: ['ignore', 'ignore', 'inherit'] });
}
