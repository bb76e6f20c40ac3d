// The coders take turns within each round, so that a slow spell of the machine falls on all of them.
// Each one's best round counts, since noise only ever adds time.
import { spawnSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CLI, eah, libraries, nativePrograms } from './coders.mjs';
import { printTable } from './common.mjs';

const ROUNDS = 7;
/** A coder that takes longer than this gets one round only. */
const SLOW_SECONDS = 8;

/** @typedef {{ name: string, compress(): number, decompress(): void, check(): boolean }} Entrant `compress` gives the size. */

/** @param {string} title @param {Buffer} text @param {Entrant[]} entrants @param {string} baseline */
function race(title, text, entrants, baseline) {
  const results = entrants.map((entrant) => ({ entrant, size: 0, seconds: /** @type {number[][]} */ ([[], []]) }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const result of results) {
      const { entrant } = result;
      if (result.seconds[0][0] > SLOW_SECONDS) continue;
      [() => (result.size = entrant.compress()), entrant.decompress].forEach((work, direction) => {
        const start = performance.now();
        work();
        result.seconds[direction].push((performance.now() - start) / 1000);
      });
      if (!entrant.check()) throw new Error(`${entrant.name} did not restore the text.`);
    }
  }
  const base = results.find((result) => result.entrant.name === baseline) ?? results[0];
  const rows = results.map(({ entrant, size, seconds }) => [
    entrant.name,
    size,
    ...seconds.flatMap((times, direction) => [
      (text.length / 1e6 / Math.min(...times)).toFixed(1),
      (Math.min(...base.seconds[direction]) / Math.min(...times)).toFixed(2),
    ]),
  ]);
  const ratio = `× ${base.entrant.name}`;
  printTable(title, [['coder', 'bytes', 'compress MB/s', ratio, 'decompress MB/s', ratio], ...rows]);
}

/** @param {Buffer} text */
export function measureInProcess(text) {
  const entrants = [eah('context', 1), eah('paper', 1), eah('auto'), eah('context'), ...libraries()].map((coder) => {
    /** @type {Uint8Array[]} */
    let [packed, restored] = [];
    return {
      name: coder.name,
      compress: () => (packed = coder.compress(text)).length,
      decompress: () => (restored = coder.decompress(packed)),
      check: () => text.equals(restored),
    };
  });
  race('One thread, in process', text, entrants, 'zlib 6');
}

/** @param {Buffer} text @param {string} folder for its files */
export function measureProcesses(text, folder) {
  const [original, packed, restored] = ['original', 'packed', 'restored'].map((name) => path.join(folder, name));
  writeFileSync(original, text);
  const ours = {
    name: 'eah',
    program: process.execPath,
    compress: [CLI, 'compress', '-o', '-'],
    decompress: [CLI, 'decompress', '-o', '-'],
  };
  // The others take most of a minute for each round at these levels.
  const natives = nativePrograms().filter(({ name }) => /^(gzip|bzip2)/.test(name));
  const entrants = [ours, ...natives].map(({ name, program, compress, decompress }) => {
    /** @param {string[]} args @param {string} input @param {string} output */
    const run = (args, input, output) => {
      const descriptor = openSync(output, 'w');
      const { status } = spawnSync(program, [...args, input], { stdio: ['ignore', descriptor, 'inherit'] });
      closeSync(descriptor);
      if (status !== 0) throw new Error(`${name} failed.`);
      return statSync(output).size;
    };
    return {
      name,
      compress: () => run(compress, original, packed),
      decompress: () => run(decompress, packed, restored),
      check: () => text.equals(readFileSync(restored)),
    };
  });
  race('Whole process, file to file', text, entrants, 'bzip2 -9');
}
