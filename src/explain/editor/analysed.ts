import { crc32 } from '../../codec/coding/crc32';
import { readBlocks } from '../../codec/container/whole';
import { type Analysis, analyse, analyseStored } from '../traces/analysis';
import type { BlockMethod, Code } from '../../codec/options';
import { codecFor, savedBytes } from './encodings';
import { TextMap } from './text-map';

/** A document as an editor has it. With neither `saved` nor `file`, its bytes are what saving would write. */
export interface DocumentSource {
  readonly text: string;
  readonly encoding: string;
  readonly code: Code;
  /** The bytes on disk. */
  readonly saved?: Uint8Array;
  /** The .eah file that it is the content of. Its own code counts, not `code`. */
  readonly file?: Uint8Array;
}

export interface Analysed {
  readonly analysis: Analysis;
  readonly map: TextMap;
}

export function analyseDocument({ text, encoding, code, saved, file }: DocumentSource): Analysed {
  const analysis = file ? analyseStored(readBlocks(file)) : analyse(saved ?? savedBytes(text, encoding), code);
  return { analysis, map: new TextMap(text, analysis.bytes, codecFor(encoding)) };
}

export interface Summary {
  readonly code: Code;
  readonly length: number;
  /** Tells one content from another across reloads. */
  readonly checksum: number;
  readonly payloadBits: number;
  readonly tableBits: number;
  readonly blocks: { method: BlockMethod; start: number; length: number }[];
}

export function summariseDocument({ analysis: { code, bytes, traces, starts } }: Analysed): Summary {
  return {
    code,
    length: bytes.length,
    checksum: crc32(bytes),
    payloadBits: traces.reduce((sum, trace) => sum + trace.payloadBits, 0),
    tableBits: traces.reduce((sum, trace) => sum + trace.tableBits, 0),
    blocks: traces.map((trace, block) => ({ method: trace.method, start: starts[block], length: trace.bytes.length })),
  };
}
