// The hover's Markdown. Whatever comes from the document goes through `markdown`.
import type { Table } from '../../explain/tables/contexts';
import type { CodedByte, Step } from '../../explain/stepping/steps';
import type { Summary } from '../../explain/editor/analysed';
import type { CodedCharacter } from '../../explain/editor/editor-queries';
import { describeCode } from '../../explain/words/code';
import { byteInWords, byteName, codewordName, hex } from '../../explain/words/names';
import { formatCount, formatPercent, plural } from '../../explain/words/numbers';
import { markdown } from '../text';

/** As many as show without scrolling. */
const MAX_TABLE_ROWS = 5;

const bold = (text: string): string => `**${markdown(text)}**`;
const bits = (codeword: string): string => `\`${codewordName(codeword)}\``;

function probability(count: number, total: number): string {
  return formatPercent(count, total).replace('<', 'under ');
}

function table(header: string[], alignment: string, rows: string[][]): string {
  const rule = Array.from(alignment, (side) => (side === 'r' ? '--:' : ':--'));
  // A hover's cells have no padding of their own.
  const padded = (cells: string[]): string[] => cells.map((cell) => `${cell} &ensp;`);
  return [padded(header), rule, ...rows.map(padded)].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function byteTitle(byte: number): string {
  const words = byteInWords(byte);
  return bold(byteName(byte)) + (words ? ` (${words})` : '');
}

function streamOf({ method, block }: CodedByte, { blocks }: Summary): string {
  return (method === 'paper' ? 'E' : 'the payload') + (blocks.length > 1 ? ` of block ${block + 1}` : '');
}

function stepText(title: string, step: Step, stream: string): string {
  const { codeword, count, total } = step;
  const size = codeword === '' ? 'no bits, since nothing else follows' : plural(codeword.length, 'bit');
  return (
    `${title} after ${bold(step.contextName)} → ${bits(codeword)} (${size})  \n` +
    `Count ${formatCount(count)} of ${formatCount(total)}, probability ${probability(count, total)}  \n` +
    `Bit offset ${formatCount(step.bitOffset)} in ${stream}`
  );
}

function uncodedText({ inPartA }: CodedByte): string {
  if (!inPartA) return 'is stored as it is, in 8 bits: no code would make this block smaller';
  return `is in part A, which holds the symbols that have no context yet. It is written as its index in the alphabet, ${inPartA.index}: ${bits(inPartA.bits)}`;
}

function sortedText({ steps, sharedBy }: CodedByte): string {
  const [{ symbol, symbolName }] = steps;
  const place = 'Sorting puts this byte among others that come before similar text.';
  if (symbol > 1) {
    return `${place} There it has rank ${symbol - 1} in the list of recent bytes, so it becomes the symbol ${bold(symbolName)}.`;
  }
  const spent = steps.reduce((sum, step) => sum + step.codeword.length, 0);
  const share = sharedBy > 1 ? `, ${(spent / sharedBy).toFixed(2)} for each byte` : '';
  return (
    `${place} There it has rank 0, in a run of ${plural(sharedBy, 'byte')}. Only the run's length is written, as ` +
    `${bold(steps.map((step) => step.symbolName).join(' '))}: ${plural(spent, 'bit')}${share}.`
  );
}

function stepRows(coded: CodedByte): string[][] {
  const name = markdown(byteName(coded.byte));
  if (coded.steps.length === 0) {
    const { inPartA } = coded;
    return [
      [
        name,
        inPartA ? 'in part A' : 'stored',
        bits(inPartA?.bits ?? coded.byte.toString(2).padStart(8, '0')),
        '',
        '',
        '',
      ],
    ];
  }
  return coded.steps.map((step) => [
    coded.method === 'sorted' ? `${name} as ${markdown(step.symbolName)}` : name,
    markdown(step.contextName),
    bits(step.codeword),
    formatCount(step.count),
    probability(step.count, step.total),
    formatCount(step.bitOffset),
  ]);
}

function stepsTable(bytes: CodedByte[], summary: Summary): string {
  const header = [
    'Byte',
    'Context',
    'Codeword',
    'Count',
    'Probability',
    `Bit offset in ${streamOf(bytes[0], summary)}`,
  ];
  return table(header, 'lllrrr', bytes.flatMap(stepRows));
}

function byteText(coded: CodedByte, summary: Summary): string[] {
  const title = byteTitle(coded.byte);
  const stream = streamOf(coded, summary);
  if (coded.steps.length === 0) return [`${title} ${uncodedText(coded)}`];
  if (coded.method !== 'sorted') return [stepText(title, coded.steps[0], stream)];
  const [step] = coded.steps;
  const steps = coded.steps.length > 1 ? stepsTable([coded], summary) : stepText(bold(step.symbolName), step, stream);
  return [`${title}: ${sortedText(coded)}`, steps];
}

function severalBytesText({ text, length, bytes }: CodedCharacter, summary: Summary): string[] {
  const shown = bytes.map(({ byte }) => hex(byte)).join(' ') + (length > bytes.length ? ' …' : '');
  const title =
    text === ''
      ? 'The line end'
      : text.length === 1 && text <= '\x7f'
        ? byteTitle(text.charCodeAt(0))
        : bold(text.trim() || '␣');
  const sorting = 'After sorting, each byte becomes its rank among recent bytes, or shares the length of a run.';
  return [
    `${title} is ${length} bytes: \`${shown}\``,
    ...(bytes[0].method === 'sorted' ? [sorting] : []),
    stepsTable(bytes, summary),
  ];
}

/** The heaviest rows, and in any case the marked one. */
function contextTable({ name, rows }: Table, marked: number): string {
  const place = rows.findIndex((row) => row.entry === marked);
  const shown = rows.filter(
    (_, index) => index === place || index < MAX_TABLE_ROWS - (place >= MAX_TABLE_ROWS ? 1 : 0),
  );
  const cells = shown.map(({ entry, name: symbol, count, codeword }) =>
    entry === marked
      ? ['►', bold(symbol), bold(formatCount(count)), bits(codeword)]
      : ['', markdown(symbol), formatCount(count), bits(codeword)],
  );
  const share = rows.length > shown.length ? ` (${shown.length} of ${rows.length})` : '';
  return table(['', `After ${markdown(name)}${share}`, 'Count', 'Codeword'], 'llrl', cells);
}

export function hoverText(character: CodedCharacter, summary: Summary, links: string[]): string {
  const { bytes, table: context } = character;
  const step = bytes.flatMap((byte) => byte.steps).at(0);
  return [
    ...(bytes.length === 1 ? byteText(bytes[0], summary) : severalBytesText(character, summary)),
    [`EAH ${describeCode(summary.code)}`, ...(step ? links : [])].join(' · '),
    // Last, since a hover scrolls when it is long.
    ...(context && step ? [contextTable(context, step.entry)] : []),
  ].join('\n\n');
}
