// Each file comes back identical, and the hover lands on the right bytes of its last line.
import assert from 'node:assert/strict';
import { explain } from 'eah';
import { pseudoText } from '../inputs.mjs';
import { configure, contentOf, createFiles, execute, hover, insert, read, show } from './editor.mjs';
import { MemoryFiles } from './memory-files.mjs';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const utf16 = (text) => Buffer.from(text, 'utf16le');
const LINES = 'naïve 😀 e\u0301\r\nsecond\nthird\rlast é';

/** Each ends in a character of `tail` bytes. */
const FILES = [
  ['UTF-8 with mixed line ends', undefined, bytes(LINES), 2],
  ['UTF-8 with a mark', undefined, bytes('\ufeff', LINES), 2],
  ['UTF-16, little end first', undefined, utf16(`\ufeff${LINES}`), 2],
  ['UTF-16, big end first', undefined, utf16(`\ufeff${LINES}`).swap16(), 2],
  ['UTF-16 with a lone surrogate', undefined, utf16('\ufeffone\nx\ud800y\udc00 z'), 2],
  ['Windows-1252', 'windows1252', bytes('caf', [0xe9, 0x81], '\r\n', [0x80], ' and ', [0xe9]), 1],
  ['Shift-JIS', 'shiftjis', bytes([0x95, 0x5c, 0xb1], '\n', [0x93, 0xfa, 0x81], ' ', [0x96, 0x7b]), 2],
  [
    'bytes that are invalid in UTF-8',
    undefined,
    bytes('a', [0xff, 0xe2, 0x82], '\nb', [0xed, 0xa0, 0x80, 0xf0, 0x9f], ' é'),
    2,
  ],
  ['CRLF', undefined, bytes('one\r\ntwo\r\nthree'), 1],
  ['lone CR', undefined, bytes('one\rtwo\rthree'), 1],
  ['an emoji at the end', undefined, bytes('one\ntwo 😀'), 4],
  ['a combining mark at the end', undefined, bytes('one\ntwo e\u0301'), 3],
  [
    'one line of 4 MB',
    undefined,
    bytes(
      'é',
      pseudoText(4e6).map((byte) => (byte === 10 ? 32 : byte)),
      'é',
    ),
    2,
  ],
];

/** Where in E the last byte's codeword starts, as the hover writes it. */
function offsetOfLastByte(content) {
  const { bits, contexts } = explain(content);
  const { successors } = contexts.find(({ context }) => context[0] === content.at(-2));
  return (bits.E - successors.find(({ symbol }) => symbol === content.at(-1)).codeword.length).toLocaleString('en');
}

function hoverOnLast(document) {
  const last = document.lineAt(document.lineCount - 1);
  return hover(document, last.lineNumber, last.text.length - 1);
}

async function assertLastHover(document, content, tail) {
  await configure('symbols', 'bytes');
  const text = await hoverOnLast(document);
  const hex = content.subarray(-tail).toString('hex').toUpperCase().match(/../g).join(' ');
  const offset = offsetOfLastByte(content);
  assert.match(
    text,
    new RegExp(tail === 1 ? `Bit offset ${offset} in E` : `is ${tail} bytes: \`${hex}\`[^]*\\| ${offset} \\|\n\n`),
  );
}

describe('a real file:', () => {
  const silent = MemoryFiles.use('silent');

  for (const [title, encoding, content, tail] of FILES) {
    it(title, async () => {
      const file = createFiles({ 'a.txt': content });
      await assertLastHover(await show(file('a.txt'), encoding), content, tail);
      await execute('eah.compress');
      await execute('eah.decompress', file('a.txt.eah'), undefined, { output: file('back') });
      assert.ok(read(file('back')).equals(content));
    });
  }

  for (const [title, encoding, content, tail] of FILES.slice(0, 8)) {
    it(`${title}, with unsaved edits, is taken as saving would write it`, async () => {
      const file = createFiles({ 'a.txt': content });
      const document = await show(file('a.txt'), encoding);
      await insert(document, 'new ');
      const [{ note }] = await execute('eah.compress');
      assert.match(note, new RegExp(`unsaved text on screen, in ${document.encoding}`));
      assert.ok(read(file('a.txt')).equals(content));
      await assertLastHover(document, contentOf(file('a.txt.eah')), tail);
      await document.save();
      assert.deepEqual(contentOf(file('a.txt.eah')), read(file('a.txt')));
    });
  }

  it('has the same characters and bits in UTF-8 and in UTF-16', async () => {
    const text = `\ufeff${LINES}`;
    const offset = explain(bytes(LINES), { symbols: 'characters' }).bits.E - 2;
    const file = createFiles({ 'a.txt': bytes(LINES), 'b.txt': utf16(text), 'c.txt': utf16(text).swap16() });
    for (const name of ['a.txt', 'b.txt', 'c.txt']) {
      const shown = await hoverOnLast(await show(file(name)));
      assert.match(
        shown,
        new RegExp(`^\\*\\*é\\*\\* \\(U\\+00E9\\) .*\\(2 bits\\)[^]*Bit offset ${offset} in E`),
        name,
      );
    }
  });

  it('warns where the encoding cannot hold the unsaved text', async () => {
    const document = await show(createFiles({ 'a.txt': 'plain' })('a.txt'), 'windows1252');
    await insert(document, '日');
    assert.match((await execute('eah.compress'))[0].note, /Some characters do not exist in windows1252/);
  });

  it('gets a reason, not a codeword, where the text is not the bytes', async () => {
    // This file system never announces a change, so the editor keeps the old text.
    const uri = silent.uri('a.txt');
    silent.writeFile(uri, 'abcd');
    const document = await show(uri);
    silent.writeFile(uri, 'abXd');
    assert.match(await hover(document, 0, 2), /No codeword is shown, because the text here does not match/);
  });
});
