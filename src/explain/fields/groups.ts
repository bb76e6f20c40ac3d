// What each column, key or field costs in all: its values, their markers, and whatever of it stays in the text.
import type { FieldsTrace } from '../traces/fields-trace';
import type { Group } from '../traces/trace';
import { shortName } from './field-names';
import { NO_LABEL } from './labels';
import { kindName } from './words';

/** A column or key with no field is listed if it takes this share of the payload. */
const LEAST_SHARE = 0.002;

interface Tally {
  cells: number;
  values: number;
  textBits: number;
  valueBits: number;
  readonly kinds: Set<string>;
  contexts?: Group['contexts'];
}

function describe({ kinds, textBits, valueBits }: Tally): string {
  const plurals = [...kinds].map((kind) => (kind === 'address' ? 'addresses' : `${kind}s`));
  if (kinds.size === 0) return 'text, sorted with the rest';
  return [...plurals, ...(textBits > valueBits / 4 ? ['text'] : [])].join(' and ');
}

export function groupFields(trace: FieldsTrace): Group[] {
  const { block, labels, names, positions, bytes, payloadBits } = trace;
  const tallies = new Map<string, Tally>();
  const tallyOf = (name: string): Tally => {
    const tally = tallies.get(name) ?? { cells: 0, values: 0, textBits: 0, valueBits: 0, kinds: new Set() };
    tallies.set(name, tally);
    return tally;
  };
  const ofField = names.map(tallyOf);
  for (const spelling of block.spellings) ofField[spelling.field].kinds.add(kindName(spelling));
  for (let value = 0; value < block.valueCount; value++) {
    const tally = ofField[block.spellings[block.values.spelling[value]].field];
    tally.values++;
    tally.valueBits += trace.bitsOfValue(value) + trace.bitsOfMarker(value);
  }
  trace.fieldOfTable.forEach((field, table) => {
    const to = trace.textTrace.contextCount + table + 1;
    ofField[field].contexts = { from: ofField[field].contexts?.from ?? to - 1, to };
  });
  const ofLabel = labels.names.map((name) => tallyOf(shortName(name)));
  labels.labels.forEach((label, stretch) => {
    const [from, to = bytes.length] = [labels.starts[stretch], labels.starts.at(stretch + 1)];
    if (label === NO_LABEL || from >= bytes.length) return;
    ofLabel[label].cells++;
    for (let at = from; at < to; at++) if (positions.ofByte[at] >= 0) ofLabel[label].textBits += trace.costOf(at);
  });

  const groups = [...tallies]
    .filter(([, tally]) => tally.contexts ?? tally.textBits >= LEAST_SHARE * payloadBits)
    .map(([name, tally]) => ({
      name,
      description: describe(tally),
      count: tally.cells || tally.values,
      bits: Math.floor(tally.textBits + tally.valueBits),
      contexts: tally.contexts ?? { from: 0, to: 0 },
    }));
  const text = {
    name: labels.names.length > 0 ? 'other text' : 'the text',
    description: 'what stays in the text, which is sorted',
    count: trace.textTrace.entries.length,
    bits: groups.reduce((rest, group) => rest - group.bits, payloadBits),
    contexts: { from: 0, to: trace.textTrace.contextCount },
  };
  return [...groups, text];
}
