// A second decoder, written from docs/format.md alone. It is slow and plain on purpose, and shares no code with src.
import { crc32 } from 'node:zlib';
import { decodeContext } from './context.mjs';
import { decodePaper } from './paper.mjs';
import { bitString, ByteReader, fail, must } from './reading.mjs';
import { decodeSorted } from './sorted.mjs';

const MIB = 2 ** 20;
const MAGIC = [0x89, 0x45, 0x41, 0x48];

/** Each `decodeBody` returns the content, and as `payload` the bytes and bit range that held its codewords. */
const METHODS = {
  1: { method: 'stored', maxLength: 4 * MIB, maxBody: 8 * MIB, decodeBody: decodeStored },
  2: { method: 'paper', maxLength: 16 * MIB, maxBody: 33 * MIB, decodeBody: decodePaper },
  3: { method: 'context', maxLength: 4 * MIB, maxBody: 8 * MIB, decodeBody: decodeContext },
  4: { method: 'sorted', maxLength: 4 * MIB, maxBody: 8 * MIB, decodeBody: decodeSorted },
};

/** The content of an .eah file. Throws an error whose `code` is one of those in docs/format.md. */
export function decode(file) {
  return new Uint8Array(Buffer.concat(readBlocks(file).map((block) => block.content)));
}

/** For each block: its method's name, its content's length, and its codeword bits as a string of 0s and 1s. */
export function inspect(file) {
  return readBlocks(file).map(({ method, content, payload }) => ({
    method,
    length: content.length,
    payloadBits: bitString(payload.bytes, payload.start, payload.end),
  }));
}

function decodeStored(body, length) {
  must(body.length === length, 'a stored body has the length of its content');
  return { content: body, payload: { bytes: body, start: 0, end: 8 * length } };
}

function readHeader(reader) {
  for (const byte of MAGIC) if (reader.u8() !== byte) fail('NOT_EAH', 'The magic is wrong.');
  const version = reader.u8();
  if (version > 1) fail('UNSUPPORTED_VERSION', `Version ${version} is newer.`);
  must(version === 1, 'the version is not 0');
  const request = reader.u8();
  must(request >> 4 <= 3 && request % 16 >= 1 && request % 16 <= 8, 'the request is a method and an order');
}

function readBlocks(file) {
  const reader = new ByteReader(file, 'TRUNCATED');
  let seal = 0;
  let sealedUpTo = 0;
  const checkSeal = () => {
    seal = crc32(file.subarray(sealedUpTo, reader.position), seal);
    if (reader.u32() !== seal) fail('CHECKSUM_MISMATCH', 'A seal is wrong.');
    sealedUpTo = reader.position;
  };

  readHeader(reader);
  const blocks = [];
  for (let id = reader.u8(); id !== 0; id = reader.u8()) {
    must(id in METHODS, 'the method is known');
    const { method, maxLength, maxBody, decodeBody } = METHODS[id];
    const length = reader.varint();
    must(length >= 1 && length <= maxLength, 'the length is in range');
    const bodyLength = reader.varint();
    must(bodyLength >= 1 && bodyLength <= maxBody, 'the body length is in range');
    const checksum = reader.u32();
    const body = reader.take(bodyLength);
    checkSeal();
    const { content, payload } = decodeBody(body, length);
    if (crc32(content) !== checksum) fail('CHECKSUM_MISMATCH', "A block's checksum is wrong.");
    blocks.push({ method, content, payload });
  }
  checkSeal();
  if (reader.position < file.length) fail('TRAILING_DATA', 'Bytes follow the last seal.');
  return blocks;
}
