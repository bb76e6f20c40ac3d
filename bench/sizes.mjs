import { randomBytes } from 'node:crypto';
import path from 'node:path';
import { eah, libraries, nativePrograms, piped } from './coders.mjs';
import { printTable } from './common.mjs';

/** @param {import('./common.mjs').Sample[]} samples */
export function measureSizes(samples) {
  const coders = [
    eah('auto'),
    eah('context'),
    eah('context', 1),
    eah('paper', 1),
    ...libraries(),
    ...nativePrograms().map(piped),
  ];
  /** @param {import('./common.mjs').Sample} sample */
  const sizesOf = ({ name, bytes }) => [
    bytes.length,
    ...coders.map((coder) => {
      const packed = coder.compress(bytes);
      if (!bytes.equals(coder.decompress(packed))) throw new Error(`${coder.name} did not restore ${name}.`);
      return packed.length;
    }),
  ];
  /** @type {(string | number)[][]} */
  const rows = [['file', 'bytes', ...coders.map((coder) => coder.name)]];
  for (const folder of new Set(samples.map((sample) => path.dirname(sample.name)))) {
    const members = samples.filter((sample) => path.dirname(sample.name) === folder);
    const sizes = members.map(sizesOf);
    rows.push(...members.map((sample, index) => [path.basename(sample.name), ...sizes[index]]));
    rows.push([
      `**${folder === '.' ? 'total' : folder}**`,
      ...sizes.reduce((sums, row) => sums.map((sum, column) => sum + row[column])),
    ]);
  }
  rows.push(['random bytes', ...sizesOf({ name: 'random bytes', bytes: randomBytes(1_000_000) })]);
  printTable('Size in bytes, whole file', rows);
}
