// Compiles src/kernels into a TypeScript module, so that every bundle carries the WebAssembly within it.
import { readdirSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

export async function buildKernels() {
  const sources = path.join(root, 'src/codec/wasm');
  const target = path.join(root, 'src/codec/wasm/binary.generated.ts');
  const builtAt = statSync(target, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (readdirSync(sources).every((name) => statSync(path.join(sources, name)).mtimeMs < builtAt)) return;

  const asc = await import('assemblyscript/asc');
  const flags = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--outFile', 'kernels.wasm'];
  const { error } = await asc.main(['index.kernel.ts', '--baseDir', sources, ...flags], {
    stderr: process.stderr,
    writeFile(_name, binary) {
      writeFileSync(
        target,
        `// Built from src/kernels.\nexport const KERNELS_BASE64: string = '${Buffer.from(binary).toString('base64')}';\n`,
      );
    },
  });
  if (error) throw error;
}
