// Names each field by its key, its column's heading, or the words beside its values.
import { lastAtMost } from '../../codec/coding/search';
import type { FieldsBlock } from '../../codec/fields/read-back';
import { printable } from '../words/names';
import { type Labels, NO_LABEL } from './labels';

const SAMPLES = 9;
const REACH = 60;
const MOST_WORDS = 3;
const LONGEST_NAME = 40;
const WORD = /\p{L}[\p{L}_]*/gu;

const decoder = new TextDecoder();

export function shortName(name: string): string {
  const characters = Array.from(name);
  return printable(characters.length > LONGEST_NAME ? `${characters.slice(0, LONGEST_NAME - 1).join('')}…` : name);
}

/** For each field, a few of its values from all over the block. */
export function sampleValues({ fields, spellings, values }: FieldsBlock): number[][] {
  const all = fields.map((): number[] => []);
  values.spelling.forEach((spelling, value) => all[spellings[spelling].field].push(value));
  return all.map((own) =>
    own.length <= SAMPLES
      ? own
      : Array.from({ length: SAMPLES }, (_, index) => own[Math.floor(((index + 0.5) * own.length) / SAMPLES)]),
  );
}

/** What more than half of them are. */
function majority<Item>(items: Item[]): Item | undefined {
  return items.find((item) => 2 * items.filter((other) => other === item).length > items.length);
}

function textOf(bytes: Uint8Array, from: number, to: number): string {
  return decoder.decode(bytes.subarray(Math.max(0, from), to)).replace(/[ \t]+/g, ' ');
}

/** Numbers and ids differ from line to line, so each becomes a # sign. */
function withoutValues(text: string): string {
  return text.replace(/\b(?=[a-f]*\d)[\da-f-]{7,}\b|-?\d+(?:[.:,/-]\d+)*/gi, '#');
}

function lastWords(before: string, count: number): string | undefined {
  const first = [...before.matchAll(WORD)].at(-count);
  if (!first) return undefined;
  const words = before.slice(first.index).replace(/[\s:=([{"']+$/, '');
  // A bracket that closes among the words opened just before them.
  return words.includes(')') && !words.includes('(') ? `(${words}` : words;
}

function wordsBeside(bytes: Uint8Array, spans: { from: number; to: number }[]): string {
  const befores = spans.map(({ from }) =>
    withoutValues(
      textOf(bytes, from - REACH, from)
        .split('\n')
        .at(-1) ?? '',
    ),
  );
  for (let count = MOST_WORDS; count > 0; count--) {
    const words = majority(befores.map((before) => lastWords(before, count)));
    if (words && (count === 1 || (words.length <= 28 && !/[#,;|]/.test(words.replace(/[^\p{L}]*$/u, '')))))
      return words;
  }
  const before = majority(befores.map((text) => text.trim()));
  if (before !== undefined) {
    const earlier = before.split('#').length - 1;
    return earlier === 0 ? 'start of the line' : `value ${earlier + 1} of the line`;
  }
  const next = majority(spans.map(({ to }) => /^[^\p{L}\d\n]{0,3}\p{L}+/u.exec(textOf(bytes, to, to + REACH))?.[0]));
  const marks = majority(befores.map((text) => /[^\p{L}]{0,3}$/u.exec(text)?.[0].trim()));
  return next ? `… ${next.trim()}` : marks ? `after ${marks}` : 'here and there';
}

export function nameField(
  bytes: Uint8Array,
  { names, starts, labels }: Labels,
  spans: { from: number; to: number }[],
): string {
  const label = majority(spans.map(({ from }) => labels[lastAtMost(starts, from)])) ?? NO_LABEL;
  return shortName(label === NO_LABEL ? wordsBeside(bytes, spans) : names[label]);
}
