// eah verify and eah info.
import { EahError } from '../codec/errors';
import { describeBlocks, type FileInfo } from '../explain/reports/file-info';
import { describeCode } from '../explain/words/code';
import { printable } from '../explain/words/names';
import { formatCount, formatPercent, plural } from '../explain/words/numbers';
import { inspect } from '../workers/inspect';
import { json, table } from './format';
import { openCompressed, print } from './io';
import { withProgress } from './progress';

async function check(file: string): Promise<FileInfo> {
  return withProgress('Checking', await openCompressed(file), (chunks) => inspect(chunks));
}

function failIfDamaged({ error }: FileInfo): void {
  if (error) throw new EahError(error.code, error.message);
}

export async function verifyCommand(file: string): Promise<void> {
  const info = await check(file);
  failIfDamaged(info);
  await print([`${printable(file)}: OK, ${plural(info.size, 'byte')}\n`]);
}

function* infoText(info: FileInfo): Generator<string> {
  const { size, compressedSize, blocks } = info;
  const sizes = [
    ['Content', plural(size, 'byte')],
    ['Compressed', plural(compressedSize, 'byte') + (size > 0 ? ` (${formatPercent(compressedSize, size)})` : '')],
    ['Blocks', describeBlocks(blocks.map((block) => block.method))],
  ];
  const header = [
    ['Format', `version ${info.version}`],
    ['Method', describeCode(info)],
  ];
  yield* table([...header, ...(info.error ? [] : sizes), ['Checksum', info.checksum]], [0, 1]);
  if (blocks.length === 0) return;
  yield '\n';
  const rows = blocks.map((block, index) => [
    String(index + 1),
    block.method,
    formatCount(block.size),
    formatCount(block.compressedSize),
    block.crc32,
  ]);
  yield* table([['block', 'method', 'content', 'coded', 'CRC-32'], ...rows], [1, 4]);
}

export async function infoCommand(file: string, flags: { json?: boolean }): Promise<void> {
  const info = await check(file);
  await print(flags.json ? json(info) : infoText(info));
  failIfDamaged(info);
}
