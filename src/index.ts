// The library. Whatever is exported here is kept working in every later release.
export { compress, decompress } from './core/container/whole';
export { type ByteSource, compressStream, decompressStream, type StreamOptions } from './workers/streams';
export { inspect } from './workers/inspect';
export type { FileInfo } from './core/report/file-info';
export type { BlockMethod, CompressOptions, DecompressOptions, Method } from './core/options';
export { EahError, type EahErrorCode } from './core/errors';

export {
  type AdaptiveCode,
  decodeAdaptive,
  encodeAdaptive,
  satisfiesPrefixCondition,
} from './core/paper/adaptive-code';
export { huffman } from './core/coding/huffman';
export { decodeEah, type EahEncoding, encodeEah } from './core/paper/bitstrings';
export { huffmanBits, lz78Bits } from './core/paper/baselines';
export { type Automaton, automaton, type AutomatonOptions } from './core/report/automaton';
export { explain, type ExplainedContext, type ExplainOptions, type Explanation } from './core/report/explain';
export { compare } from './core/report/compare';
export type { Comparison, ComparisonRow, Entropy } from './core/report/comparison';
