// Parts A to E field by field, with what each means. Fields are worked out on demand, so this serves
// orders at which B could never be written. Their numbers are BigInts for the same reason.
import { bitString } from '../../codec/coding/bits';
import { lastWhere } from '../../codec/coding/search';
import { contextSymbols } from '../../codec/paper/model';
import { countWidth, type PartName, type Parts, symbolStarts } from '../../codec/paper/parts';
import { plural } from '../words/numbers';
import { memo } from '../traces/memo';
import type { PaperTrace } from '../traces/paper-trace';
import { describeStep, inPartA } from './steps';

export interface Field {
  readonly bits: string;
  readonly meaning: string;
}

interface Part {
  count(trace: PaperTrace): number | bigint;
  field(trace: PaperTrace, index: bigint): Field;
  /** The field that a step relies on. */
  indexFor(trace: PaperTrace, step: number): number | bigint;
}

const layoutOfD = memo(({ tables, model }: PaperTrace) => {
  const next = symbolStarts(model);
  const entries = new Int32Array(tables.symbol.length);
  tables.symbol.forEach((symbol, entry) => (entries[next[symbol]++] = entry));
  return { entries, width: countWidth(model) };
});

function placeOfContext({ model }: PaperTrace, context: number): bigint {
  const base = BigInt(model.alphabet.length);
  const indices = Array.from(contextSymbols(model, context), (symbol) => BigInt(model.alphabet.indexOf(symbol)));
  return indices.reduce((place, index) => place * base + index, 0n);
}

const PARTS: Parts<Part> = {
  A: {
    count: ({ model, order }) => Math.min(order, model.input.length),
    field(trace, index) {
      const offset = Number(index);
      const { index: place, bits } = inPartA(trace, offset);
      return {
        bits,
        meaning: `Symbol ${offset + 1} is ${trace.symbolName(trace.model.input[offset])}, index ${place} in the alphabet`,
      };
    },
    indexFor: () => 0,
  },
  B: {
    count: ({ model, order }) => BigInt(model.alphabet.length) ** BigInt(order),
    field(trace, index) {
      const { alphabet, order } = trace.model;
      const base = BigInt(alphabet.length);
      const digit = (_: unknown, at: number): number =>
        alphabet[Number((index / base ** BigInt(order - 1 - at)) % base)];
      const name = trace.symbolsName(Array.from({ length: order }, digit));
      const nearest = lastWhere(trace.contextCount, (context) => placeOfContext(trace, context) <= index);
      return nearest >= 0 && placeOfContext(trace, nearest) === index
        ? { bits: '1', meaning: `Something follows ${name}, so it has a table` }
        : { bits: '0', meaning: `Nothing follows ${name}` };
    },
    indexFor: (trace, step) => placeOfContext(trace, trace.contextOf(trace.entries[step])),
  },
  C: {
    count: (trace) => trace.model.alphabet.length * trace.contextCount,
    field(trace, index) {
      const { first, symbol: symbols } = trace.tables;
      const symbol = trace.model.alphabet[Math.floor(Number(index) / trace.contextCount)];
      const context = Number(index) % trace.contextCount;
      const follows = symbols.subarray(first[context], first[context + 1]).includes(symbol);
      const meaning = `${trace.symbolName(symbol)} ${follows ? 'follows' : 'never follows'} ${trace.contextName(context)}`;
      return { bits: follows ? '1' : '0', meaning };
    },
    indexFor(trace, step) {
      const { symbol, context } = describeStep(trace, step);
      return trace.model.alphabet.indexOf(symbol) * trace.contextCount + context;
    },
  },
  D: {
    count: (trace) => trace.counts.length,
    field(trace, index) {
      const { entries, width } = layoutOfD(trace);
      const entry = entries[Number(index)];
      const [symbol, context] = [
        trace.symbolName(trace.tables.symbol[entry]),
        trace.contextName(trace.contextOf(entry)),
      ];
      const count = trace.counts[entry];
      return { bits: bitString(count, width), meaning: `${symbol} follows ${context} ${plural(count, 'time')}` };
    },
    indexFor: (trace, step) => layoutOfD(trace).entries.indexOf(trace.entries[step]),
  },
  E: {
    count: (trace) => trace.entries.length,
    field(trace, index) {
      const { codeword, symbolName, contextName, step } = describeStep(trace, Number(index));
      return {
        bits: codeword,
        meaning: `Symbol ${trace.order + step + 1} is ${symbolName}, coded after ${contextName}`,
      };
    },
    indexFor: (_, step) => step,
  },
};

/** A page of one part. Its numbers are decimal strings, since messages cannot carry a BigInt. */
export interface FieldPage {
  readonly part: PartName;
  /** The whole part's size. */
  readonly bits: number;
  readonly count: string;
  readonly first: string;
  readonly fields: Field[];
  /** The place in `fields` of the one asked for. */
  readonly current: number;
}

const FIELDS_PER_PAGE: Parts<bigint> = { A: 8n, B: 48n, C: 48n, D: 8n, E: 24n };

/** The page that holds a field, or the nearest to it. */
export function fieldPage(trace: PaperTrace, part: PartName, wanted: bigint): FieldPage {
  const count = BigInt(PARTS[part].count(trace));
  const index = wanted < 0n || count === 0n ? 0n : wanted < count ? wanted : count - 1n;
  const first = index - (index % FIELDS_PER_PAGE[part]);
  const fields: Field[] = [];
  for (let at = first; at < count && at < first + FIELDS_PER_PAGE[part]; at++)
    fields.push(PARTS[part].field(trace, at));
  return {
    part,
    bits: trace.sizes[part],
    count: String(count),
    first: String(first),
    fields,
    current: Number(index - first),
  };
}

export function fieldPageForStep(trace: PaperTrace, part: PartName, step: number | undefined): FieldPage {
  return fieldPage(trace, part, step === undefined ? 0n : BigInt(PARTS[part].indexFor(trace, step)));
}
