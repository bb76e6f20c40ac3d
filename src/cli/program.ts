import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { version } from '../../package.json';
import { WHOLE_TRANSITIONS } from '../explain/automaton/excerpt';
import { MAX_ORDER, type Method, METHODS } from '../codec/options';
import { MAX_WORKERS } from '../workers/pool';
import { automatonCommand, FORMATS } from './automaton';
import { infoCommand, verifyCommand } from './check';
import { compareCommand } from './compare';
import { compressCommand, decompressCommand } from './convert';
import { explainCommand } from './explain';
import { STANDARD } from './io';

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const method = (fallback: Method): Option =>
  new Option('-m, --method <method>', 'how to code').choices(METHODS).default(fallback);
const order = (help: string): Option => new Option('-n, --order <n>', help).argParser(wholeNumber(1, MAX_ORDER));
const ORDER_HELP = "paper: the contexts' length (default: 1); others: the longest to try (default: 8)";

/** Errors are thrown and not printed, so that one place reports them all. */
export function buildProgram(): Command {
  const program = new Command('eah')
    .description('Compresses with a Huffman code for each context, and shows how.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => undefined });
  const command = (
    name: string,
    description: string,
    file = new Argument('<file>', 'a file, or - for standard input'),
  ): Command => program.command(name).description(description).addArgument(file);
  const conversion = (name: string, description: string): Command =>
    command(name, description, new Argument('[file]', 'a file').default(STANDARD, 'standard input'))
      .option('-o, --output <file>', 'where to write; - is standard output')
      .option('-f, --force', 'replace the output file if it exists')
      .option('--workers <n>', 'worker threads (default: one for each core, up to 4)', wholeNumber(0, MAX_WORKERS));

  conversion('compress', 'write FILE.eah')
    .addOption(method('auto'))
    .addOption(order(ORDER_HELP))
    .action(compressCommand);
  conversion('decompress', 'restore FILE from FILE.eah').action(decompressCommand);
  command('verify', 'check that an .eah file is whole').action(verifyCommand);
  command('info', "list an .eah file's methods, blocks and sizes, and check it")
    .option('--json', 'print JSON')
    .action(infoCommand);
  command('explain', 'print the sizes and tables that a file would be coded with')
    .addOption(method('paper'))
    .addOption(order(ORDER_HELP))
    .option('--json', 'print JSON')
    .option('--bitstrings', 'print the bits too')
    .action(explainCommand);
  command('automaton', "print the paper's automaton for a file")
    .addOption(order("the contexts' length (default: 1)"))
    .addOption(new Option('--format <format>', 'what to print').choices(FORMATS).default('dot'))
    .option('--sink', 'include the sink')
    .option(
      '--limit <n>',
      `draw only the n heaviest transitions (default: ${WHOLE_TRANSITIONS} for svg, all for dot)`,
      wholeNumber(1, 1e6),
    )
    .action(automatonCommand);
  command('compare', "compare a file's size under each method, gzip and brotli")
    .option('--json', 'print JSON')
    .action(compareCommand);
  return program;
}
