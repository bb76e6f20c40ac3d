// A second decoder, written from docs/format.md alone. It is slow and plain on purpose, and shares no code with src.
import { readBlocks } from './container.mjs';
import { bitString } from './reading.mjs';

/** The content of an .eah file. Throws an error whose `code` is one of those in docs/format.md. */
export function decode(file) {
  return new Uint8Array(Buffer.concat(readBlocks(file).map((block) => block.content)));
}

/**
 * For each block: its method's name, its content's length, and its codewords with their plain bits as a string of 0s
 * and 1s. For `fields`, those of the text come before those of the values.
 */
export function inspect(file) {
  return readBlocks(file).map(({ method, content, payload }) => ({
    method,
    length: content.length,
    payloadBits: payload.map(({ bytes, start, end }) => bitString(bytes, start, end)).join(''),
  }));
}
