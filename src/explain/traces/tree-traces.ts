// Traces of `context`, `sorted` and `stored` blocks. They are read back from the coded block itself.
import { bitString } from '../../codec/coding/bits';
import { countEntries } from '../../codec/coding/tables';
import { readContext } from '../../codec/context/block';
import { readSorted } from '../../codec/version-1/block';
import { rowsOfBytes } from '../../codec/version-1/block-sort';
import { RUN_DIGITS } from '../../codec/version-1/ranks';
import { EMPTY, rankName } from '../words/names';
import { withLevels } from '../../codec/tree/levels';
import { toSymbols, valuesOf } from '../../codec/tree/symbols';
import { contextAt, traceEntries, type TreeCode } from '../../codec/tree/tree';
import { plural } from '../words/numbers';
import { type Account, type Context, type Steps, Trace } from './trace';

export abstract class TreeTrace extends Trace {
  readonly tableBits: number;
  override readonly finalContext: number;

  constructor(
    bytes: Uint8Array,
    body: Uint8Array,
    private readonly code: TreeCode,
    values: Uint8Array | Uint16Array,
  ) {
    // One symbol more than there is, so that the last context and its level are worked out too.
    const extended = new Uint16Array(values.length + 1);
    extended.set(values);
    const symbols = code.byLevel ? withLevels(toSymbols(extended)) : toSymbols(extended);
    const entries = traceEntries(code, symbols, new Int32Array(extended.length)).subarray(0, -1);
    super(bytes, code.tables, entries, countEntries(code.tables, entries));
    this.finalContext = contextAt(code.steps, symbols.padded, symbols.levels, symbols.padded.length - 1);
    this.tableBits = body.length * 8 - this.payloadBits;
  }

  context(context: number): Context {
    const { parent, key, byLevel } = this.code;
    const symbols: number[] = [];
    for (let node = context; node > 0; node = parent[node]) symbols.push(key[node]);
    const level = byLevel ? symbols.pop() : undefined;
    return { symbols, level };
  }
}

export class ContextTrace extends TreeTrace {
  readonly method = 'context';
  override readonly hasTextContexts = true;

  constructor(bytes: Uint8Array, body: Uint8Array) {
    super(bytes, body, readContext(body).stream.code, bytes);
  }
}

export class SortedTrace extends TreeTrace {
  readonly method = 'sorted';
  /** For each byte, the first step of its rank or run. */
  private readonly stepOfByte: Int32Array;
  private readonly byteOfStep: Int32Array;

  constructor(bytes: Uint8Array, body: Uint8Array) {
    const { stream, symbols, block } = readSorted(body, bytes.length);
    super(bytes, body, stream.code, valuesOf(symbols));
    const stepOfRow = new Int32Array(bytes.length);
    for (let step = 0, row = 0; step < this.entries.length;) {
      const { end, sharedBy } = this.stepsFrom(step);
      stepOfRow.fill(step, row, (row += sharedBy));
      step = end;
    }
    this.stepOfByte = rowsOfBytes(block);
    this.byteOfStep = new Int32Array(this.entries.length).fill(-1);
    for (let offset = bytes.length - 1; offset >= 0; offset--) {
      this.stepOfByte[offset] = stepOfRow[this.stepOfByte[offset]];
      this.byteOfStep[this.stepOfByte[offset]] = offset;
    }
  }

  override stepsOf(offset: number): Steps {
    return this.stepsFrom(this.stepOfByte[offset]);
  }

  override offsetOf(step: number): number {
    while (this.byteOfStep[step] < 0) step--;
    return this.byteOfStep[step];
  }

  override account(offset: number): Account {
    const { first, end, sharedBy } = this.stepsOf(offset);
    const symbol = this.tables.symbol[this.entries[first]];
    if (symbol >= RUN_DIGITS) {
      const rank = `rank ${symbol - 1} in the list of recent bytes`;
      return { sentence: `once sorted it has ${rank}, so it becomes the symbol ${rankName(symbol)}` };
    }
    const bits = this.bitsOfSteps(first, end);
    const share = sharedBy > 1 ? `, ${(bits / sharedBy).toFixed(2)} for each byte` : '';
    const run = `a run of ${plural(sharedBy, 'byte')}`;
    return {
      sentence: `once sorted it has rank 0, in ${run}. Only the run's length is written: ${plural(bits, 'bit')}${share}`,
    };
  }

  override symbolName(symbol: number): string {
    return rankName(symbol);
  }

  override contextName(context: number): string {
    const { symbols, level } = this.context(context);
    return level === undefined ? EMPTY : [`L${level}`, ...Array.from(symbols, rankName)].join(' ');
  }

  private stepsFrom(first: number): Steps {
    const { entries, tables } = this;
    let end = first;
    let run = 0;
    for (; end < entries.length && tables.symbol[entries[end]] < RUN_DIGITS; end++) {
      run += (tables.symbol[entries[end]] + 1) << (end - first);
    }
    return run === 0 ? { first, end: first + 1, sharedBy: 1 } : { first, end, sharedBy: run };
  }
}

/** No code at all: no contexts and no steps. */
export class StoredTrace extends Trace {
  readonly method = 'stored';
  readonly tableBits = 0;

  constructor(bytes: Uint8Array) {
    const none = new Int32Array(0);
    const tables = {
      first: Int32Array.of(0),
      symbol: new Uint16Array(0),
      length: new Uint8Array(0),
      codeword: new Float64Array(0),
    };
    super(bytes, tables, none, none);
  }

  override get payloadBits(): number {
    return this.bytes.length * 8;
  }

  override payloadText(): string {
    return Array.from(this.bytes, (byte) => bitString(byte, 8)).join('');
  }

  context(): Context {
    return { symbols: [] };
  }

  override stepsOf(): Steps {
    return { first: 0, end: 0, sharedBy: 1 };
  }

  override costOf(): number {
    return 8;
  }
}
