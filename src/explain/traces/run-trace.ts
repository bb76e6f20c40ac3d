// The trace of a `sorted` block. A byte of the content has an *offset*; in the text that was sorted it has a *place*,
// and in the sorted column a *row*. Each run of equal rows is one step.
import { bitString } from '../../codec/coding/bits';
import { ByteReader } from '../../codec/coding/bytes';
import { countEntries } from '../../codec/coding/tables';
import { readSortedBlock, type SortedBlock } from '../../codec/sorted/read-back';
import { formatCount, plural } from '../words/numbers';
import { gapWords, joinWords, runName, runsName, runWords, sharedBits } from '../words/runs';
import { memo } from './memo';
import { type Account, type Context, type Steps, Trace } from './trace';

/** The places that stand for `size` bytes of the content: one for one, unless they are an escape and its number. */
export interface Token {
  readonly places: number[];
  readonly size: number;
}

const placesOfRows = memo(({ rowOfPlace }: SortedBlock) => {
  const places = new Int32Array(rowOfPlace.length);
  for (let place = 0; place < places.length; place++) places[rowOfPlace[place]] = place;
  return places;
});

const offsetsOfPlaces = memo(({ placeOfByte, text }: SortedBlock) => {
  const offsets = new Int32Array(text.length).fill(-1);
  for (let offset = placeOfByte.length - 1; offset >= 0; offset--) offsets[placeOfByte[offset]] = offset;
  // What is left are the numbers after escapes.
  for (let place = 1; place < offsets.length; place++) if (offsets[place] < 0) offsets[place] = offsets[place - 1];
  return offsets;
});

/** For each table, how long the same byte's run before was, on average, when that table was chosen. */
const earlierLengths = memo(({ runs, tableOfContext, tables }: SortedBlock) => {
  const [sums, counts] = [0, 1].map(() => new Float64Array(tables.first.length - 1));
  const lastLength = new Int32Array(256).fill(1);
  for (let run = 0; run < runs.byte.length; run++) {
    const table = tableOfContext[runs.context[run]];
    sums[table] += lastLength[runs.byte[run]];
    counts[table]++;
    lastLength[runs.byte[run]] = runs.length[run];
  }
  return sums.map((sum, table) => sum / Math.max(1, counts[table]));
});

export class RunTrace extends Trace {
  readonly method = 'sorted';
  readonly tableBits: number;
  override readonly finalContext: number;
  readonly block: SortedBlock;
  readonly stepOfRow: Int32Array;
  readonly firstRowOfStep: Int32Array;

  constructor(bytes: Uint8Array, body: Uint8Array) {
    const block = readSortedBlock(body, bytes.length);
    const { tables, runs } = block;
    super(bytes, tables, runs.entry, countEntries(tables, runs.entry), {
      lengths: runs.plainBits,
      of: (step) => bitString(runs.plain[step], runs.plainBits[step]),
    });
    this.block = block;
    this.tableBits = body.length * 8 - this.payloadBits;
    // A table depends on the run's byte, and there is no further one, so the automaton ends where it is.
    this.finalContext = this.contextOf(runs.entry[runs.entry.length - 1]);
    this.stepOfRow = new Int32Array(block.column.length);
    this.firstRowOfStep = new Int32Array(runs.length.length);
    for (let step = 0, row = 0; step < runs.length.length; step++) {
      this.firstRowOfStep[step] = row;
      for (const end = row + runs.length[step]; row < end; row++) this.stepOfRow[row] = step;
    }
  }

  /** Many contexts share a table, and it is the tables that are shown. */
  context(table: number): Context {
    return { symbols: [], level: table };
  }

  override contextName(table: number): string {
    return this.contextCount === 1 ? 'any run' : `${runsName(earlierLengths(this.block)[table])} #${table + 1}`;
  }

  override contextWords(table: number): string {
    if (this.contextCount === 1) return 'The block has too few runs to pay for a second table.';
    return (
      `Table ${table + 1} of ${this.contextCount}. The lengths and gaps of recent runs choose the table. Where they ` +
      `choose this one, the byte's run before was ${earlierLengths(this.block)[table].toFixed(1)} bytes on average.`
    );
  }

  override symbolName(symbol: number): string {
    return runName(symbol);
  }

  override symbolWords(symbol: number): string {
    return runWords(symbol);
  }

  override stepsOf(offset: number): Steps {
    const first = this.stepOfPlace(this.block.placeOfByte[offset]);
    return { first, end: first + 1, sharedBy: this.block.runs.length[first] };
  }

  override offsetOf(step: number): number {
    return this.offsetOfPlace(this.placeOfRow(this.firstRowOfStep[step]));
  }

  override costOf(offset: number): number {
    const place = this.block.placeOfByte[offset];
    if (this.block.text[place] !== this.block.repeats?.escape) return this.costOfPlace(place);
    const { places, size } = this.tokenOf(offset);
    return places.reduce((bits, one) => bits + this.costOfPlace(one), 0) / size;
  }

  override account(offset: number): Account {
    const { stride, runs } = this.block;
    const { places, size } = this.tokenOf(offset);
    const steps = [...new Set(places.map((place) => this.stepOfPlace(place)))];
    const cost = sharedBits(size * this.costOf(offset), size);
    if (size > 1) {
      const from = this.offsetOfPlace(places[0]);
      const repeat = `repeat of ${plural(size, 'earlier byte')}`;
      const sentence = `only a mark and the length are sorted, in ${cost}`;
      return stride
        ? { sentence: `read by column it is in a ${repeat}, so ${sentence}`, steps }
        : { sentence: `a ${repeat}, so ${sentence}`, steps, span: { from, to: from + size } };
    }
    if (places.length > 1) {
      return { sentence: `this byte is the mark for long repeats, so a 0 is sorted with it, in ${cost}`, steps };
    }
    const [step] = steps;
    const length = runs.length[step];
    const bits = sharedBits(this.bitsOfSteps(step, step + 1), length);
    // Bytes after the last whole record stay where they are.
    if (stride && offset < this.bytes.length - (this.bytes.length % stride)) {
      const column = `column ${formatCount((offset % stride) + 1)} of ${formatCount(stride)}-byte records`;
      return { sentence: `in ${column}. Read column by column and sorted, it ${joinWords(length)}: ${bits}` };
    }
    return {
      sentence: `once sorted it ${joinWords(length)}, and ${gapWords(runs.rank[step])}. Saying so takes ${bits}`,
    };
  }

  tokenOf(offset: number): Token {
    const { placeOfByte, text, repeats } = this.block;
    const place = placeOfByte[offset];
    if (text[place] !== repeats?.escape) return { places: [place], size: 1 };
    const reader = new ByteReader(text);
    reader.position = place + 1;
    const number = reader.varint();
    const places = Array.from({ length: reader.position - place }, (_, index) => place + index);
    return { places, size: number === 0 ? 1 : repeats.least + number - 1 };
  }

  tokenAt(place: number): Token {
    return this.tokenOf(this.offsetOfPlace(place));
  }

  placeOfRow(row: number): number {
    return placesOfRows(this.block)[row];
  }

  /** The first byte that a place stands for. */
  offsetOfPlace(place: number): number {
    const { stride, repeats } = this.block;
    return stride || repeats ? offsetsOfPlaces(this.block)[place] : place;
  }

  private stepOfPlace(place: number): number {
    return this.stepOfRow[this.block.rowOfPlace[place]];
  }

  private costOfPlace(place: number): number {
    const step = this.stepOfPlace(place);
    return this.bitsOfSteps(step, step + 1) / this.block.runs.length[step];
  }
}
