// The compressors that are measured.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import zlib from 'node:zlib';
import { findProgram, root } from '../scripts/lib/run.mjs';

/** @typedef {{ name: string, compress(bytes: Uint8Array): Uint8Array, decompress(bytes: Uint8Array): Uint8Array }} Coder */
/** @typedef {{ name: string, program: string, compress: string[], decompress: string[] }} Program */

const require = createRequire(import.meta.url);
export const CLI = path.join(root, 'dist', 'cli.js');

/** @param {import('../src/index.ts').Method} method @param {number} [order] @returns {Coder} */
export function eah(method, order) {
  const { compress, decompress } = require(path.join(root, 'dist', 'index.js'));
  return {
    name: order ? `${method} ${order}` : method,
    compress: (bytes) => compress(bytes, { method, order }),
    decompress,
  };
}

/** @returns {Coder[]} */
export function libraries() {
  const fflate = require('fflate');
  return [
    { name: 'zlib 6', compress: (bytes) => zlib.gzipSync(bytes, { level: 6 }), decompress: zlib.gunzipSync },
    { name: 'fflate 6', compress: (bytes) => fflate.gzipSync(bytes, { level: 6 }), decompress: fflate.gunzipSync },
  ];
}

/** Those of the native tools that are installed, each at its strongest usual level. @returns {Program[]} */
export function nativePrograms() {
  return ['gzip -9', 'bzip2 -9', 'xz -9', 'zstd -19', 'brotli -Z'].flatMap((name) => {
    const [tool, level] = name.split(' ');
    const program = findProgram(tool);
    return program ? { name, program, compress: [level, '-c'], decompress: ['-d', '-c'] } : [];
  });
}

/** @param {Program} native @returns {Coder} */
export function piped({ name, program, compress, decompress }) {
  /** @param {string[]} args */
  const run = (args) => (/** @type {Uint8Array} */ input) =>
    execFileSync(program, args, { input, maxBuffer: Infinity });
  return { name, compress: run(compress), decompress: run(decompress) };
}
