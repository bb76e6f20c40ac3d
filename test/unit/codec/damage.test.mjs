import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { concat, varint } from '../../../src/codec/coding/bytes.ts';
import { encodeBlock } from '../../../src/codec/container/block.ts';
import { BLOCK_METHODS, maxBlockLength, maxBodyLength } from '../../../src/codec/container/format.ts';
import { ContainerReader } from '../../../src/codec/container/reader.ts';
import { compress, decompress, readBlocks } from '../../../src/codec/container/whole.ts';
import { decode } from '../../reference/decoder/index.mjs';
import { assertBothRefuse, assertSameItems, refusal } from './checks.mjs';
import { sealed } from './forge.mjs';
import { ascii, pseudoText, randomBytes } from '../../inputs.mjs';

const HEADER_BYTES = 6;
const END_BYTES = 5;
const text = pseudoText(120);
const header = compress(new Uint8Array(0)).subarray(0, HEADER_BYTES);
const [first, second] = [text, pseudoText(120, 2)].map((bytes) => encodeBlock(bytes, { method: 'sorted', order: 2 }));

const FILES = {
  empty: compress(new Uint8Array(0)),
  stored: compress(randomBytes(40)),
  paper: compress(text, { method: 'paper' }),
  context: compress(text, { method: 'context' }),
  sorted: compress(text, { method: 'sorted' }),
  'two-block': sealed(first, second),
};

/** A flip in a field that says what comes next is noticed wherever the reader then ends up. */
function codesForFlip(file, at) {
  if (at < 4) return ['NOT_EAH'];
  if (at === 4) return ['UNSUPPORTED_VERSION', 'CORRUPT'];
  let start = HEADER_BYTES;
  for (const { length, body } of readBlocks(file).blocks) {
    const checksumAt = start + 1 + varint(length).length + varint(body.length).length;
    start = checksumAt + 4 + body.length + 4;
    if (at >= checksumAt && at < start) return ['CHECKSUM_MISMATCH'];
  }
  return at > start ? ['CHECKSUM_MISMATCH'] : ['CHECKSUM_MISMATCH', 'CORRUPT', 'TRUNCATED'];
}

for (const [name, file] of Object.entries(FILES)) {
  describe(`damage to the ${name} file`, () => {
    it('every truncation is TRUNCATED', () => {
      for (let length = 0; length < file.length; length++) assertBothRefuse(file.subarray(0, length), 'TRUNCATED');
    });

    it('every flipped bit is refused', () => {
      for (let at = 0; at < file.length; at++) {
        const codes = codesForFlip(file, at);
        for (let bit = 0; bit < 8; bit++) {
          const damaged = file.with(at, file[at] ^ (1 << bit));
          const { code } = refusal(damaged);
          assert.ok(codes.includes(code), `bit ${bit} of byte ${at} gave ${code}`);
          assert.throws(
            () => decode(damaged),
            (error) => codes.includes(error.code),
          );
        }
      }
    });

    it('anything after it is TRAILING_DATA', () => {
      for (const extra of [[0], file]) assertBothRefuse(concat([file, extra]), 'TRAILING_DATA');
    });
  });
}

describe('the container', () => {
  it('refuses foreign files, however short', () => {
    const png = Uint8Array.of(0x89, 0x50, 0x4e, 0x47);
    for (const file of [ascii('x'), text, gzipSync(text), png, new Uint8Array(100)]) assertBothRefuse(file, 'NOT_EAH');
  });

  it('names a newer version before it looks at anything else', () => {
    for (const version of [2, 255]) {
      const { message } = assertBothRefuse(header.with(4, version).subarray(0, 5), 'UNSUPPORTED_VERSION');
      assert.match(message, new RegExp(`version ${version}\\b`));
    }
  });

  it('catches blocks that were lost, repeated or swapped', () => {
    const file = FILES['two-block'];
    const cut = sealed(first).length - END_BYTES;
    const [one, two] = [file.subarray(HEADER_BYTES, cut), file.subarray(cut, -END_BYTES)];
    const rebuilt = (blocks) => concat([file.subarray(0, HEADER_BYTES), ...blocks, file.subarray(-END_BYTES)]);
    assertSameItems(rebuilt([one, two]), file);
    for (const blocks of [[], [one], [two], [two, one], [one, one, two]])
      assertBothRefuse(rebuilt(blocks), 'CHECKSUM_MISMATCH');
  });

  for (const [index, method] of BLOCK_METHODS.entries()) {
    it(`refuses oversized ${method} blocks from their sizes alone, without waiting for a body`, () => {
      const start = (length, bodyLength) => concat([header, [index + 1], varint(length), varint(bodyLength)]);
      const length = maxBlockLength(method);
      const bodyLength = method === 'stored' ? length : maxBodyLength(method);
      assertBothRefuse(start(length, bodyLength), 'TRUNCATED');
      assertBothRefuse(start(length + 1, method === 'stored' ? length + 1 : 1), 'CORRUPT');
      assertBothRefuse(start(length, maxBodyLength(method) + 1), 'CORRUPT');
      assertBothRefuse(start(2 ** 28 - 1, 2 ** 28 - 1), 'CORRUPT');
    });
  }

  it('gives the same blocks however the file is cut into chunks', () => {
    const file = FILES['two-block'];
    for (const size of [1, 2, 7, 100]) {
      const reader = new ContainerReader();
      const blocks = [];
      for (let at = 0; at < file.length; at += size) blocks.push(...reader.push(file.subarray(at, at + size)));
      assert.deepEqual({ blocks, code: reader.finish() }, readBlocks(file));
    }
  });
});

describe('maxOutputSize', () => {
  it('allows exactly that many bytes, summed over the blocks', () => {
    assert.equal(decompress(FILES['two-block'], { maxOutputSize: 240 }).length, 240);
    assert.equal(refusal(FILES['two-block'], { maxOutputSize: 239 }).code, 'OUTPUT_LIMIT');
    assert.equal(decompress(FILES.empty, { maxOutputSize: 0 }).length, 0);
    assert.equal(refusal(FILES.stored, { maxOutputSize: 0 }).code, 'OUTPUT_LIMIT');
  });

  it('stops a file that claims gigabytes before any body is parsed', () => {
    const claim = { method: 'paper', length: maxBlockLength('paper'), checksum: 0, body: Uint8Array.of(0) };
    assert.equal(refusal(sealed(...Array(1000).fill(claim)), { maxOutputSize: 2 ** 30 }).code, 'OUTPUT_LIMIT');
  });

  it('must be a number, 0 or more', () => {
    for (const maxOutputSize of [-1, NaN, null, '1000', true, [], 1000n])
      assert.equal(refusal(FILES.stored, { maxOutputSize }).code, 'INVALID_ARGUMENT', `for ${String(maxOutputSize)}`);
  });
});
