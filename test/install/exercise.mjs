// Uses the library with only what Node and browsers share, and sums up what came out.
import { ascii, pseudoText, randomBytes } from '../inputs.mjs';

const blobOf = (stream) => new Response(stream).blob();

async function digest(data) {
  const hash = await crypto.subtle.digest('SHA-256', await new Blob([data]).arrayBuffer());
  return new Uint8Array(hash).join();
}

export async function exercise(eah) {
  const lines = Array.from({ length: 20_000 }, (_, line) => `12:${10 + (line % 50)}:07 réponse ${line * 7} ms\n`);
  const log = ascii(lines.join(''));
  const files = [];
  for (const input of [pseudoText(40_000), log.subarray(0, 40_000), randomBytes(5000)]) {
    for (const method of ['auto', 'paper', 'context', 'sorted', 'fields'])
      files.push(await digest(eah.compress(input, { method })));
  }
  const text = ascii('абдбацдба');
  const packed = await blobOf(new Blob([log]).stream().pipeThrough(new eah.EahCompressionStream()));
  const restored = await blobOf(packed.stream().pipeThrough(new eah.EahDecompressionStream()));
  const archive = await eah.openArchive(packed);
  const { value: line } = await archive.lines(15_000, 15_000).next();
  archive.close();
  if ((await digest(restored)) !== (await digest(log))) throw new Error('the log did not come back');
  if (new TextDecoder().decode(line) !== lines[14_999]) throw new Error('a line did not come back');
  return {
    files,
    packed: await digest(packed),
    characters: await digest(eah.compress(text.buffer, { symbols: 'characters' })),
    bits: eah.explain(text, { symbols: 'characters' }).bits,
  };
}
