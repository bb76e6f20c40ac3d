// The library as a program's bundler, a browser and a test runner see it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { createServer } from 'node:http';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import * as eah from 'eah';
import { build } from 'esbuild';
import { JSDOM } from 'jsdom';
import { chromium } from 'playwright-core';
import { ensureBrowser } from '../../scripts/lib/install.mjs';
import { root } from '../../scripts/lib/run.mjs';
import { exercise } from './exercise.mjs';

const EXERCISE = `import * as eah from 'eah'; import { exercise } from './test/install/exercise.mjs';`;

async function bundled(contents, options) {
  const result = await build({ stdin: { contents, resolveDir: root }, bundle: true, write: false, ...options });
  assert.deepEqual(result.warnings, []);
  return result.outputFiles[0].text;
}

describe('the library, bundled', () => {
  let expected;
  before(async () => (expected = await exercise(eah)));

  it('for a browser, is under 30 KB gzipped if it only decompresses', async () => {
    const options = { platform: 'browser', minify: true, globalName: 'only' };
    const code = await bundled("export { decompress } from 'eah';", options);
    assert.ok(gzipSync(code).length < 30_000, `it has ${gzipSync(code).length} bytes`);
    const { decompress } = new Function(`${code}; return only;`)();
    for (const method of ['paper', 'context', 'sorted', 'fields'])
      assert.deepEqual(decompress(eah.compress(Uint8Array.of(1, 2, 3), { method })), Uint8Array.of(1, 2, 3));
  });

  for (const [format, name] of Object.entries({ esm: 'app.mjs', cjs: 'app.cjs' })) {
    it(`for Node as ${format}, keeps its threads`, async () => {
      const program = `${EXERCISE} let threads = 0; process.on('worker', () => threads++);
        exercise(eah).then((result) => console.log(JSON.stringify({ result, hasThreads: threads > 0 })));`;
      const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'eah-bundle-'));
      fs.writeFileSync(path.join(cwd, name), await bundled(program, { platform: 'node', format, minify: true }));
      const output = execFileSync(process.execPath, [name], { cwd, encoding: 'utf8' });
      fs.rmSync(cwd, { recursive: true });
      assert.deepEqual(JSON.parse(output), { result: expected, hasThreads: true });
    });
  }

  it("in jsdom, as Jest loads it, needs none of Node's timers, threads or text coders", async () => {
    const { window } = new JSDOM('', { runScripts: 'outside-only' });
    const code = await bundled("module.exports = require('eah');", { platform: 'browser', globalName: 'eah' });
    const inside = window.eval(`${code}; eah`);
    const input = Buffer.from('abdbacdba 12 34\n'.repeat(30_000));
    const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
    assert.equal(sha256(inside.compress(input)), sha256(eah.compress(input)));
    const chunks = [];
    for await (const chunk of inside.decompressStream([eah.compress(input)])) chunks.push(chunk);
    assert.equal(sha256(Buffer.concat(chunks)), sha256(input));
    assert.equal(inside.encodeEah(input.subarray(0, 9), 1).E, '01001000');
    window.close();
  });

  describe('in Chromium, gives the bytes that it gives on Node', () => {
    let browser, server;
    before(async () => {
      const script = await bundled(`${EXERCISE} self.result = exercise(eah);`, { platform: 'browser' });
      server = createServer(({ url }, response) => {
        if (url === '/app.js') return response.setHeader('Content-Type', 'text/javascript').end(script);
        if (url === '/strict') response.setHeader('Content-Security-Policy', "worker-src 'none'");
        response.setHeader('Content-Type', 'text/html').end(url === '/blank' ? '' : '<script src=app.js></script>');
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      browser = await chromium.launch({ executablePath: ensureBrowser(), args: ['--disable-gpu', '--disable-quic'] });
    });
    after(async () => {
      await browser?.close();
      server?.close();
    });

    async function visit(address, expression) {
      const page = await browser.newPage();
      let threads = 0;
      page.on('worker', () => threads++);
      await page.goto(`http://127.0.0.1:${server.address().port}${address}`, { waitUntil: 'commit' });
      await page.waitForLoadState('load', { timeout: 0 });
      assert.deepEqual(await page.evaluate(expression), expected);
      await page.close();
      return threads;
    }

    it('in a page, on threads', async () => assert.ok((await visit('/', 'result')) > 0));

    it('in a page that may start no thread', async () => assert.equal(await visit('/strict', 'result'), 0));

    it('in a worker', () =>
      visit(
        '/blank',
        `new Promise((resolve) => {
          const code = 'importScripts("' + origin + '/app.js"); result.then(postMessage, (e) => postMessage(e.stack))';
          new Worker(URL.createObjectURL(new Blob([code]))).onmessage = ({ data }) => resolve(data);
        })`,
      ));
  });
});
