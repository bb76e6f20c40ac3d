import * as vscode from 'vscode';
import { type BlockMethod, type Code, type CompressOptions, resolveCode } from '../../codec/options';
import { describeCode } from '../../explain/words/code';
import { formatCount, formatPercent, plural } from '../../explain/words/numbers';
import { compressedName, hasEahSuffix } from '../../files/names';
import { encodeFile } from '../../workers/streams';
import { compressMethod, setViewCode } from '../settings';
import { nameOf } from '../text';
import { archiveOf } from '../uris';
import type { Outcome } from './batch';
import { type Converted, convert, type ConvertOptions, elsewhere, totalSizes } from './convert';
import { openContent } from './input';
import { tell, tellOutcomes } from './messages';

/** The content of an open .eah file goes back where it came from, which is how its method is changed. */
function defaultOutput(source: vscode.Uri): vscode.Uri {
  return archiveOf(source) ?? source.with({ path: compressedName(source.path) });
}

function sizesText(results: Converted[], code: Code): string {
  const [before, after] = totalSizes(results);
  const chosen = [...new Set(results.flatMap((result) => result.methods))].join(' and ');
  const method = code.method === 'auto' && chosen ? `${chosen}, chosen by auto` : describeCode(code);
  return `${formatCount(before)} → ${plural(after, 'byte')}${before > 0 ? ` (${formatPercent(after, before)})` : ''} with ${method}.`;
}

async function showInViews(source: vscode.Uri, code: Code, methods: BlockMethod[]): Promise<void> {
  // `auto` cuts blocks as `sorted` does, so where it chose nothing else the two files hold the same blocks.
  const isSorted = methods.length > 0 && methods.every((method) => method === 'sorted');
  await setViewCode(isSorted ? { ...code, method: 'sorted' } : code);
  await vscode.commands.executeCommand('vscode.open', source);
  await vscode.commands.executeCommand('eah.contexts.focus');
}

export async function compressFiles(
  uris: vscode.Uri[],
  options: CompressOptions & ConvertOptions = {},
): Promise<Outcome<Converted>[]> {
  const code = resolveCode({ method: options.method ?? compressMethod(), order: options.order });
  const outcomes = await convert(
    uris,
    {
      title: 'Compressing',
      isWanted: (name) => !hasEahSuffix(name),
      defaultOutput,
      open: openContent,
      transform: (chunks, job) => encodeFile(chunks, code, job),
    },
    options,
  );
  if (!outcomes) return [];
  tellOutcomes(outcomes, {
    verb: 'compress',
    done: 'Compressed',
    one(result) {
      const text = [`Wrote ${nameOf(result.output)}: ${sizesText([result], code)}`, result.note]
        .filter(Boolean)
        .join(' ');
      tell(result.isLossy ? 'warning' : 'info', text, {
        'Show this code': () => showInViews(result.source, code, result.methods),
      });
    },
    many(results) {
      const notes = results
        .filter((result) => result.note)
        .map((result) => ` ${nameOf(result.output)}: ${result.note ?? ''}`);
      return `: ${sizesText(results, code)}${notes.join('')}`;
    },
    remedies: (error) =>
      elsewhere(error, defaultOutput(outcomes[0].source), (place) =>
        compressFiles([outcomes[0].source], { ...code, ...place }),
      ),
  });
  return outcomes;
}
