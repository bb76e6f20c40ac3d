// The trace of a `fields` block: the steps of its sorted text, and then one for each value or run of values.
import { countEntries } from '../../codec/coding/tables';
import { HEX_ID, TIME } from '../../codec/fields/constants';
import { type FieldsBlock, markerLength, readFieldsBlock } from '../../codec/fields/read-back';
import { nameField, sampleValues } from '../fields/field-names';
import { groupFields } from '../fields/groups';
import { labelBytes, type Labels } from '../fields/labels';
import { type Positions, positionsOf } from '../fields/positions';
import { FIRST_MOVE, type JoinedSteps, joinSteps, joinTables, numberOfMove } from '../fields/steps';
import {
  amountWords,
  contextWords,
  kindName,
  type Move,
  moveName,
  moveWords,
  sourceWords,
  valueWords,
} from '../fields/words';
import { formatCount, plural } from '../words/numbers';
import { RunTrace } from './run-trace';
import { type Account, type Context, type Group, type Span, type Steps, Trace } from './trace';

/** A marker that costs less than this is not worth a mention. */
const LEAST_MARKER_BITS = 0.5;

export class FieldsTrace extends Trace {
  readonly method = 'fields';
  readonly tableBits: number;
  override readonly finalContext: number;
  readonly block: FieldsBlock;
  /** Of the text with its markers. Its steps, contexts and symbols keep their numbers here. */
  readonly textTrace: RunTrace;
  readonly positions: Positions;
  readonly labels: Labels;
  /** By field. */
  readonly names: string[];
  readonly fieldOfTable: number[];
  private readonly moves: Move[];
  private readonly steps: JoinedSteps;

  /** @param opening the start of the whole content, where a table has its headings */
  constructor(bytes: Uint8Array, body: Uint8Array, opening = bytes) {
    const block = readFieldsBlock(body, bytes.length);
    const textTrace = new RunTrace(block.text, block.sortedText);
    const positions = positionsOf(block, bytes.length);
    const labels = labelBytes(bytes, opening);
    const spanOf = (value: number): Span => ({
      from: positions.starts[value],
      to: block.values.end[value],
    });
    const isTime = (value: number): boolean => block.spellings[block.values.spelling[value]]?.kind === TIME;
    const names = sampleValues(block).map((values) => nameField(bytes, labels, values.map(spanOf), isTime(values[0])));
    const joined = joinTables(textTrace, block, names);
    const steps = joinSteps(textTrace, block, joined);
    super(bytes, joined.tables, steps.entries, countEntries(joined.tables, steps.entries), steps.plain);
    this.block = block;
    this.textTrace = textTrace;
    this.positions = positions;
    this.labels = labels;
    this.names = names;
    this.fieldOfTable = joined.fieldOfTable;
    this.moves = joined.moves;
    this.steps = steps;
    this.tableBits = body.length * 8 - this.payloadBits;
    this.finalContext = this.contextOf(steps.entries[steps.entries.length - 1]);
  }

  context(table: number): Context {
    return { symbols: [], level: table };
  }

  override groups(): Group[] {
    return groupFields(this);
  }

  override contextName(context: number): string {
    const table = context - this.textTrace.contextCount;
    if (table < 0) return `text: ${this.textTrace.contextName(context)}`;
    const name = this.names[this.fieldOfTable[table]];
    const hasName = (other: number): boolean => this.names[this.fieldOfTable[other]] === name;
    let first = table;
    while (hasName(first - 1)) first--;
    return first === table && !hasName(table + 1) ? name : `${name} #${table - first + 1}`;
  }

  override contextWords(context: number): string {
    const table = context - this.textTrace.contextCount;
    if (table < 0) return `Text is sorted, and coded in runs. ${this.textTrace.contextWords(context)}`;
    const number = this.fieldOfTable[table];
    const field = this.block.fields[number];
    const spellings = this.block.spellings.filter((spelling) => spelling.field === number);
    const steps = new Set(
      spellings.filter(({ kind }) => kind < HEX_ID).map((spelling) => amountWords(spelling, spelling.step)),
    );
    const source = sourceWords(field, this.names);
    const how =
      (source ? `compared with ${source}` : 'written whole') +
      (steps.size === 1 ? `, in steps of ${[...steps][0]}` : '');
    const choice =
      field.tables.length > 1
        ? ` Which of ${field.tables.length} tables it takes depends on ${contextWords(field)}.`
        : '';
    return `Each ${spellings.length > 0 ? kindName(spellings[0]) : 'value'} is ${how}.${choice}`;
  }

  override symbolName(symbol: number): string {
    return symbol < FIRST_MOVE ? this.textTrace.symbolName(symbol) : moveName(this.moves[symbol - FIRST_MOVE]);
  }

  override symbolWords(symbol: number): string {
    return symbol < FIRST_MOVE ? this.textTrace.symbolWords(symbol) : moveWords(this.moves[symbol - FIRST_MOVE]);
  }

  override valueOfSymbol(symbol: number): number {
    return symbol < FIRST_MOVE ? symbol : numberOfMove(this.moves[symbol - FIRST_MOVE]);
  }

  override stepsOf(offset: number): Steps {
    const place = this.positions.ofByte[offset];
    if (place >= 0) return this.textTrace.stepsOf(place);
    const first = this.steps.stepOfValue[~place];
    return { first, end: first + 1, sharedBy: this.sharersOf(~place) * this.lengthOf(~place) };
  }

  override offsetOf(step: number): number {
    const own = step - this.textTrace.entries.length;
    return own < 0
      ? this.positions.byteOfPlace[this.textTrace.offsetOf(step)]
      : this.positions.starts[this.steps.firstValue[own]];
  }

  override costOf(offset: number): number {
    const place = this.positions.ofByte[offset];
    if (place < 0) return (this.bitsOfValue(~place) + this.bitsOfMarker(~place)) / this.lengthOf(~place);
    return this.textTrace.costBetween(place, place + (this.positions.byteOfPlace[place + 1] === offset ? 2 : 1));
  }

  override account(offset: number): Account {
    const place = this.positions.ofByte[offset];
    return place < 0 ? this.accountOfValue(~place) : this.accountOfText(place);
  }

  /** Its codeword and plain bits, or its share of its run's. */
  bitsOfValue(value: number): number {
    const step = this.steps.stepOfValue[value];
    return this.bitsOfSteps(step, step + 1) / this.sharersOf(value);
  }

  bitsOfMarker(value: number): number {
    const { marker, spelling } = this.block.values;
    return this.textTrace.costBetween(marker[value], marker[value] + markerLength(spelling[value]));
  }

  private accountOfText(place: number): Account {
    const { span, ...account } = this.textTrace.account(place);
    const { byteOfPlace } = this.positions;
    if (!span) return account;
    return { ...account, span: { from: byteOfPlace[span.from], to: byteOfPlace.at(span.to) ?? this.bytes.length } };
  }

  private accountOfValue(value: number): Account {
    const { spellings, values } = this.block;
    const [bits, sharers, markerBits] = [this.bitsOfValue(value), this.sharersOf(value), this.bitsOfMarker(value)];
    const share = bits < 0.01 ? 'under 0.01' : bits.toFixed(2);
    const parts = [
      kindName(spellings[values.spelling[value]]),
      valueWords(this.block, value, this.names),
      sharers > 1 ? `${share} bits in a run of ${formatCount(sharers)}` : plural(bits, 'bit'),
      ...(markerBits < LEAST_MARKER_BITS ? [] : [`and ${markerBits.toFixed(1)} for its marker in the text`]),
    ];
    return { sentence: parts.join(', '), span: { from: this.positions.starts[value], to: values.end[value] } };
  }

  private lengthOf(value: number): number {
    return this.block.values.end[value] - this.positions.starts[value];
  }

  private sharersOf(value: number): number {
    return this.steps.valuesCovered[this.steps.stepOfValue[value] - this.textTrace.entries.length];
  }
}
