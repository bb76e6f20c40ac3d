// The trace of each kind of block.
import { ByteReader } from '../../codec/coding/bytes';
import type { Block } from '../../codec/container/format';
import { readOrderAndWidth } from '../../codec/paper/block';
import { CharacterTrace } from './character-trace';
import { FieldsTrace } from './fields-trace';
import { PaperTrace } from './paper-trace';
import { RunTrace } from './run-trace';
import type { Trace } from './trace';
import { ContextTrace, SortedTrace, StoredTrace } from './tree-traces';

const orderOf = (body: Uint8Array): number => readOrderAndWidth(new ByteReader(body)).order;

const TRACES: Record<Block['kind'], (bytes: Uint8Array, body: Uint8Array, whole: Uint8Array) => Trace> = {
  stored: (bytes) => new StoredTrace(bytes),
  paper: (bytes, body) => new PaperTrace(bytes, orderOf(body)),
  'paper-characters': (bytes, body) => new CharacterTrace(bytes, orderOf(body)),
  context: (bytes, body) => new ContextTrace(bytes, body),
  'sorted-1': (bytes, body) => new SortedTrace(bytes, body),
  sorted: (bytes, body) => new RunTrace(bytes, body),
  fields: (bytes, body, whole) => new FieldsTrace(bytes, body, whole),
};

/** @param bytes the block's content, which is part of `whole` */
export function traceBlock({ kind, body }: Block, bytes: Uint8Array, whole = bytes): Trace {
  return TRACES[kind](bytes, body, whole);
}
