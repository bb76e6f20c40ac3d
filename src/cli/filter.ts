// eah without a command, as gzip's users type it, and as tar and logrotate call it.
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { CompressOptions } from '../codec/options';
import { hasEahSuffix } from '../files/names';
import { compressCommand, type ConvertFlags, decompressCommand } from './convert';
import { complain, UsageError } from './failures';
import { addCodeOptions, addOutputOptions, filesArgument, newProgram, onFiles, recoverOption } from './options';
import { buildProgram } from './program';
import { statsOf } from './terminal';

interface FilterFlags extends ConvertFlags, CompressOptions {
  readonly decompress?: boolean;
  readonly test?: boolean;
}

function isCommand(word: string): boolean {
  return word === 'help' || buildProgram().commands.some((command) => command.name() === word);
}

/** A first word that is no flag is always a command, so that a mistyped one is never taken for a file. */
export function isFilterCall(args: string[]): boolean {
  if (args.length === 0) return statsOf('stdin')?.isCharacterDevice() === false;
  if (args[0] === '--') return !isCommand(args[1]);
  return args[0].startsWith('-') && !['-h', '--help'].includes(args[0]);
}

/** So that `eah -k *` can be typed twice. */
function withoutCompressed(files: string[], { force, stdout, output, quiet }: FilterFlags): string[] {
  if (force || stdout || output !== undefined) return files;
  if (!quiet) for (const file of files.filter(hasEahSuffix)) complain(`${file} already ends in .eah; left as it is`);
  return files.filter((file) => !hasEahSuffix(file));
}

async function filter(files: string[], flags: FilterFlags): Promise<void> {
  if (/^[a-z]+$/.test(files[0]) && !existsSync(files[0]) && isCommand(files[0]))
    throw new UsageError(`put the command first, as in: eah ${files[0]} [options] FILE`);
  // Whoever called us may be writing to the terminal too.
  const quietly = { ...flags, hidesProgress: !flags.verbose };
  if (flags.test) return (await import('./check')).testCommand(files, quietly);
  if (flags.decompress) return decompressCommand(files, quietly);
  return compressCommand(withoutCompressed(files, flags), quietly);
}

export function buildFilter(): Command {
  const program = newProgram()
    .description("With a flag first, eah takes gzip's flags. It keeps the source unless --rm is given.")
    .addArgument(filesArgument('optional'))
    .option('-d, --decompress', 'restore FILE from FILE.eah')
    .addOption(recoverOption().implies({ decompress: true }))
    .addOption(new Option('-t, --test', 'check that .eah files are whole').conflicts(['output', 'recover', 'rm']));
  return addCodeOptions(addOutputOptions(program)).action(onFiles(filter));
}
