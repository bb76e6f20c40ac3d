// Runs suite.mjs in the extension host, and reports each test here as it ends.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { root } from '../../scripts/lib/run.mjs';
import { runInHost } from '../vscode/in-host.mjs';

const results = path.join(root, 'out', 'host-results.jsonl');
const tally = { passed: 0, failed: 0 };

async function report(workbench) {
  const lines = readFileSync(results, 'utf8')
    .split('\n')
    .slice(tally.passed + tally.failed, -1);
  for (const { title, duration, error } of lines.map((line) => JSON.parse(line))) {
    tally[error ? 'failed' : 'passed']++;
    console.log(error ? `  FAILED ${title}\n${error}` : `  ✔ ${title} (${duration} ms)`);
    // A dialog that nobody answers shows here.
    if (error) await workbench.screenshot(path.join(root, 'out', 'failures', `${title.replace(/\W+/g, '-')}.png`));
  }
}

mkdirSync(path.dirname(results), { recursive: true });
writeFileSync(results, '');
await runInHost(fileURLToPath(new URL('suite.mjs', import.meta.url)), {
  env: { EAH_RESULTS: results },
  meanwhile: report,
  afterwards: report,
});
writeFileSync(process.env.EAH_TALLY, JSON.stringify(tally));
