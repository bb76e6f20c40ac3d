// Compiles each `x.kernel.ts` whose `x.kernel.generated` is imported somewhere into that file: a WebAssembly
// module with its types. A module for each lets a bundler drop the ones that a program never calls.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

const source = path.join(root, 'src');
const arena = path.join(source, 'codec/wasm/arena');
const FLAGS = ['-O3', '--runtime', 'stub', '--noAssert', '--enable', 'simd', '--importMemory', '--zeroFilledMemory'];
/** The modules share one memory, and each keeps its own tables in a slot of this size. */
const SLOT_BYTES = 1 << 20;

/** @param {string} file */
function importsOf(file) {
  const names = [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)];
  return names.map(([, name]) => path.join(path.dirname(file), `${name}.ts`));
}

/** @param {string} file @param {Set<string>} found */
function withImports(file, found = new Set()) {
  if (found.has(file)) return found;
  found.add(file);
  for (const imported of importsOf(file)) withImports(imported, found);
  return found;
}

function findKernels() {
  const wanted = readdirSync(source, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts') && !name.endsWith('.generated.ts'))
    .flatMap((name) => importsOf(path.join(source, name)))
    .filter((file) => file.endsWith('.kernel.generated.ts'));
  return [...new Set(wanted)].sort();
}

/** @param {string} entry @param {string[]} flags */
async function compile(entry, flags) {
  const asc = await import('assemblyscript/asc');
  /** @type {Record<string, Uint8Array | string>} */
  const files = {};
  const output = ['--baseDir', root, '--bindings', 'raw', '--outFile', 'kernel.wasm'];
  const { error } = await asc.main([path.relative(root, entry), ...flags, ...output], {
    stderr: process.stderr,
    writeFile: (name, content) => void (files[name] = content),
  });
  if (error) throw new Error(`${path.relative(root, entry)}: ${error.message}`);
  const signatures = [...String(files['kernel.d.ts']).matchAll(/export function (\w+)(\(.*\)): (\w+);/g)];
  // No bindings run, so a `bool` comes back as a number.
  const members = signatures.map(
    ([, name, list, result]) => `  ${name}: ${list} => ${result.replace('boolean', 'number')};`,
  );
  return { binary: Buffer.from(files['kernel.wasm']), members };
}

/** The pages of memory that a module asks for: the number after the name of its one import. @param {Buffer} binary */
function pagesOf(binary) {
  const at = binary.indexOf('\x03env\x06memory\x02') + 13;
  return binary[at] < 0x80 ? binary[at] : (binary[at] & 0x7f) | (binary[at + 1] << 7);
}

export async function buildKernels() {
  for (const [slot, target] of findKernels().entries()) {
    const entry = target.replace('.generated', '');
    const end = (slot + 1) * SLOT_BYTES;
    const flags = [...FLAGS, '--memoryBase', String(slot * SLOT_BYTES + 64)];
    const hash = createHash('sha256').update(flags.join());
    for (const file of [new URL(import.meta.url), ...withImports(entry)]) hash.update(readFileSync(file));
    const stamp = `// Built from ${path.basename(entry)}, ${hash.digest('hex').slice(0, 16)}.`;
    if (existsSync(target) && readFileSync(target, 'utf8').startsWith(stamp)) continue;

    const { binary, members } = await compile(entry, flags);
    if (pagesOf(binary) << 16 > end) throw new Error(`${entry} has more than ${SLOT_BYTES} bytes of tables`);
    const types = `./${path.relative(path.dirname(target), arena).replaceAll('\\', '/')}`;
    const lines = [stamp, `import type { Kernel } from '${types}';`, 'export interface Functions {', ...members, '}'];
    const value = `{ end: ${end}, base64: '${binary.toString('base64')}' }`;
    writeFileSync(target, [...lines, `export const kernel: Kernel<Functions> = ${value};`, ''].join('\n'));
  }
}
