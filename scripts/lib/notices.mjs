import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { root } from './run.mjs';

/** The licence of each package that some bundle takes code from. @param {string[]} inputs */
export function thirdPartyNotices(inputs) {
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
