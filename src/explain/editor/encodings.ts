// VS Code's encodings, by way of the library that VS Code itself reads and saves with.
import iconv from 'iconv-lite';
import { invalidArgument } from '../../codec/errors';
import type { TextCodec } from './align';

const SAVED_WITH_MARK = ['utf8bom', 'utf16le', 'utf16be'];

/** @param encoding as in `TextDocument.encoding` */
export function codecFor(encoding: string): TextCodec {
  const name = encoding === 'utf8bom' ? 'utf8' : encoding;
  if (!iconv.encodingExists(name)) throw invalidArgument(`the encoding ${encoding} is not known`);
  return {
    encode: (text) => iconv.encode(text, name),
    decode: (bytes) => iconv.decode(Buffer.from(bytes), name, { stripBOM: false }),
  };
}

/** The bytes that saving this text would write. */
export function savedBytes(text: string, encoding: string): Uint8Array {
  return codecFor(encoding).encode(SAVED_WITH_MARK.includes(encoding) ? `\ufeff${text}` : text);
}
