import { type Analysis, analyse } from '../explain/traces/analysis';
import { tableOf, usedContexts } from '../explain/tables/contexts';
import { resolveCode } from '../codec/options';
import { PART_NAMES } from '../codec/paper/parts';
import { type ExplainOptions, type Explanation, lazyExplanation } from '../explain/reports/explain';
import { describeCode } from '../explain/words/code';
import { bytesName, codewordName } from '../explain/words/names';
import { formatCount, formatRate, plural } from '../explain/words/numbers';
import { PART_ROLES } from '../explain/words/parts';
import { readForAnalysis } from './analysis-input';
import { json, table } from './format';
import { print } from './io';

function* sizesText(report: Omit<Explanation, 'contexts'>): Generator<string> {
  const { length, alphabet, bits } = report;
  yield `${describeCode(report)}: ${plural(length, 'byte')}, ${formatCount(alphabet.length)} distinct\n`;
  yield `Alphabet: ${bytesName(alphabet)}\n\n`;
  const row = (name: string, size = 0, note = formatRate(size, length)): string[] => [name, formatCount(size), note];
  const parts =
    report.method === 'paper'
      ? PART_NAMES.map((part) => row(part, bits[part], PART_ROLES[part]))
      : [row('Tables', bits.tables), row('Codewords', bits.payload)];
  const baselines = [row('Huffman', report.huffmanBits), row('Lempel-Ziv', report.lz78Bits)];
  yield* table([['', 'bits', '(without a container)'], ...parts, row('Total', bits.total), ...baselines], [0, 2]);
  for (const [name, digits] of Object.entries(report.bitstrings ?? {})) yield `\n${name} = ${codewordName(digits)}\n`;
}

function* tablesText({ traces }: Analysis): Generator<string> {
  for (const [block, trace] of traces.entries()) {
    if (trace.method !== 'paper' && trace.bytes.length > 0) {
      yield `\nBlock ${block + 1}: ${trace.method}, ${plural(trace.bytes.length, 'byte')}\n`;
    }
    for (const context of usedContexts(trace)) {
      const { name, total, bits, rows } = tableOf(trace, context, 'alphabet');
      yield `\nAfter ${name}: ${plural(total, 'symbol')} in ${plural(bits, 'bit')}\n`;
      const cells = rows.map((row) => [row.name, formatCount(row.count), codewordName(row.codeword)]);
      yield* table(cells, [0, 2], '  ');
    }
  }
}

export async function explainCommand(file: string, flags: ExplainOptions & { json?: boolean }): Promise<void> {
  const code = resolveCode(flags);
  const analysis = analyse(await readForAnalysis(file), code);
  const report = lazyExplanation(analysis, flags.bitstrings ?? false);
  if (flags.json) return print(json(report));
  await print(sizesText(report));
  return print(tablesText(analysis));
}
