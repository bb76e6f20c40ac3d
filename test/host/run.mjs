// Runs suite.mjs in the extension host, and reports it here.
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { runInHost } from '../vscode/in-host.mjs';

const tests = await runInHost(fileURLToPath(new URL('suite.mjs', import.meta.url)));
for (const { title, error } of tests) console.log(error ? `  FAILED ${title}\n${error}` : `  ✔ ${title}`);
const failed = tests.filter((test) => test.error).length;
writeFileSync(process.env.EAH_TALLY, JSON.stringify({ passed: tests.length - failed, failed }));
