import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildKernels } from './kernels.mjs';
import { root } from './run.mjs';

const dist = path.join(root, 'dist');
const WORKERS = ['block', 'analysis', 'compare', 'layout', 'search'];

/**
 * esbuild would require `vscode`, and copy its members, once for every file that imports it, which slows activation.
 * @type {import('esbuild').Plugin}
 */
const requireVsCodeOnce = {
  name: 'require-vscode-once',
  setup(build) {
    build.onResolve({ filter: /^vscode$/ }, ({ namespace }) =>
      namespace === 'shared' ? { external: true } : { path: 'vscode', namespace: 'shared' },
    );
    build.onLoad({ filter: /./, namespace: 'shared' }, () => ({ contents: "export * from 'vscode';" }));
  },
};

/** The licence of each package that some bundle takes code from. @param {string[]} inputs */
function thirdPartyNotices(inputs) {
  const names = new Set(inputs.flatMap((input) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(input)?.[1] ?? []));
  const notices = [...names].sort().map((name) => {
    const folder = path.join(root, 'node_modules', name);
    const { version, license } = JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const texts = readdirSync(folder).filter((file) => /^licen[sc]e/i.test(file));
    const supplement = path.join(root, 'media/licences', `${name.replace(/^@|\/.*/g, '')}.txt`);
    const files = [...texts.map((file) => path.join(folder, file)), ...(existsSync(supplement) ? [supplement] : [])];
    if (files.length === 0) throw new Error(`${name} is bundled but has no licence text; add ${supplement}`);
    return [`${name} ${version} (${license})`, ...files.map((file) => readFileSync(file, 'utf8').trim())].join('\n\n');
  });
  return `EAH bundles the following software.\n\n${notices.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}

/** Builds everything that runs into dist/. */
export async function bundle() {
  await buildKernels();
  const { build } = await import('esbuild');
  const shared = { absWorkingDir: root, bundle: true, metafile: /** @type {const} */ (true), sourcemap: true };
  const results = await Promise.all([
    build({
      ...shared,
      entryPoints: {
        index: 'src/index.ts',
        cli: 'src/cli/main.ts',
        extension: 'src/extension/main.ts',
        ...Object.fromEntries(WORKERS.map((name) => [`${name}-worker`, `src/workers/${name}-worker.ts`])),
      },
      outdir: dist,
      platform: 'node',
      target: 'node20',
      plugins: [requireVsCodeOnce],
    }),
    build({
      ...shared,
      entryPoints: {
        automaton: 'src/webview/automaton/main.ts',
        compare: 'src/webview/compare/main.ts',
        'own-code': 'src/webview/own-code/main.ts',
        style: 'media/styles/index.css',
      },
      outdir: path.join(dist, 'webview'),
      loader: { '.ttf': 'file' },
      assetNames: '[name]',
      target: 'chrome120',
    }),
  ]);
  // One copy of the library serves `import` and `require`, so that EahError is the same class for both.
  writeFileSync(path.join(dist, 'index.mjs'), "export * from './index.js';\n");
  const inputs = results.flatMap((result) => Object.keys(result.metafile.inputs));
  writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}
