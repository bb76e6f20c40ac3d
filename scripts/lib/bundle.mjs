import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { buildKernels } from './kernels.mjs';
import { thirdPartyNotices } from './notices.mjs';
import { root } from './run.mjs';

const dist = path.join(root, 'dist');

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

/** @typedef {import('esbuild').BuildOptions} Options */

/** @type {Options} */
const NODE = { platform: 'node', target: 'node20', outdir: dist };
/** @type {Options} */
const WEB = { platform: 'browser', target: 'es2023', outdir: path.join(dist, 'web') };

/** @type {Options} */
const PAGES = {
  entryPoints: {
    ...Object.fromEntries(foldersWithMain('src/webview').map((name) => [name, `src/webview/${name}/main.ts`])),
    style: 'media/styles/index.css',
  },
  outdir: path.join(dist, 'webview'),
  loader: { '.ttf': 'file' },
  assetNames: '[name]',
  target: 'chrome120',
};

/** @param {string} folder */
function foldersWithMain(folder) {
  return readdirSync(path.join(root, folder)).filter((name) => existsSync(path.join(root, folder, name, 'main.ts')));
}

/** Builds everything that runs into dist/. */
export async function bundle() {
  await buildKernels();
  const esbuild = await import('esbuild');
  /** @type {string[]} */
  const inputs = [];
  /** @param {Options} options */
  const build = async (options) => {
    const result = await esbuild.build({
      absWorkingDir: root,
      bundle: true,
      sourcemap: true,
      ...options,
      metafile: true,
    });
    inputs.push(...Object.keys(result.metafile.inputs));
    return result;
  };

  /** The library carries its worker as a string, so that no bundler can lose it. @param {Options} platform */
  const library = async (platform) => {
    const inMemory = { write: false, minify: true, sourcemap: false };
    const { outputFiles = [] } = await build({
      ...platform,
      ...inMemory,
      entryPoints: ['src/workers/block-worker.ts'],
    });
    const define = { BLOCK_WORKER_SOURCE: JSON.stringify(outputFiles[0].text) };
    const options = { ...platform, define, entryPoints: ['src/index.ts'] };
    await build({ ...options, format: 'cjs' });
    await build({ ...options, format: 'esm', outExtension: { '.js': '.mjs' } });
  };

  const workerFiles = readdirSync(path.join(root, 'src/workers')).filter((name) => name.endsWith('-worker.ts'));
  const workers = Object.fromEntries(workerFiles.map((name) => [path.parse(name).name, `src/workers/${name}`]));
  const plugins = [requireVsCodeOnce];
  await Promise.all([
    build({
      ...NODE,
      plugins,
      entryPoints: { cli: 'src/cli/main.ts', extension: 'src/extension/main.ts', ...workers },
    }),
    build({ ...WEB, plugins, entryPoints: { extension: 'src/extension/web-main.ts' }, format: 'cjs' }),
    build({ ...WEB, entryPoints: workers }),
    build(PAGES),
    library(NODE),
    library(WEB),
  ]);
  writeFileSync(path.join(dist, 'THIRD-PARTY-NOTICES.txt'), thirdPartyNotices(inputs));
}
