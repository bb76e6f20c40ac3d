// What the paper's encoder makes of a draft's text.
import { bitString, indexWidth } from '../../codec/coding/bits';
import { codewordText } from '../../codec/coding/tables';
import { readCharacters } from '../../codec/paper/characters';
import { buildModel, type PaperModel } from '../../codec/paper/model';
import { type PartSizes, partSizes } from '../../codec/paper/parts';
import { type Draft, occurrencesIn, symbolsOf } from './draft';

function modelOf({ text, order }: Draft): PaperModel {
  return buildModel(readCharacters(new TextEncoder().encode(symbolsOf(text).join(''))).string, order);
}

export function eahSizes(draft: Draft): PartSizes {
  return partSizes(modelOf(draft));
}

/** The code whose bits for this text are A and then E: the first symbols go by their place in the alphabet. */
export function withEahTables(draft: Draft): Draft {
  const { input, order, alphabet, tables, entries } = modelOf(draft);
  // Part A takes no bits for an alphabet of one symbol, but a codeword cannot be empty.
  const width = Math.max(1, indexWidth(alphabet.length));
  const codewords = [
    ...Array.from(input.subarray(0, order), (symbol) => bitString(alphabet.indexOf(symbol), width)),
    ...Array.from(entries(0, Math.max(0, input.length - order)), (entry) => codewordText(tables, entry)),
  ];
  const written = new Map<string, Record<string, string>>();
  occurrencesIn(draft).forEach(({ context, symbol }, at) => {
    written.set(context, { ...written.get(context), [symbol]: codewords[at] });
  });
  return { ...draft, tables: Object.fromEntries(written) };
}
