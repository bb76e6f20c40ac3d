#!/usr/bin/env node
import { CommanderError } from 'commander';
import { EahError } from '../codec/errors';
import { printable } from '../explain/words/names';
import { causeOf, codeOf, TargetExistsError } from '../files/errors';
import { Interrupted } from './interrupt';
import { STANDARD } from './io';
import { buildProgram } from './program';

const FAILED = 1;
const MISUSED = 2;

function complain(message: string): void {
  process.stderr.write(`eah: ${printable(message)}\n`);
}

/** @returns the exit status */
function report(error: unknown, file: string): number {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return 0;
    if (error.code !== 'commander.help') complain(error.message.replace(/^error: /, '').replace(/\n(?=\(Did)/, ' '));
    return MISUSED;
  }
  // The reader has what it wanted, as with `| head`.
  if (error instanceof Error && codeOf(error.cause) === 'EPIPE') return 0;
  if (error instanceof TargetExistsError) complain(`${error.message}; use --force to replace it`);
  else if (error instanceof EahError) complain(`${file === STANDARD ? 'standard input' : file}: ${error.message}`);
  else complain(causeOf(error));
  return FAILED;
}

let input = STANDARD;
// A failed write is reported through its callback.
process.stdout.on('error', () => undefined);
buildProgram()
  .hook('preAction', (_, command) => void (input = String(command.processedArgs[0])))
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = report(error, input);
    // Dying of the signal tells a calling script to stop too. Windows cannot send SIGHUP.
    if (error instanceof Interrupted && process.platform !== 'win32') process.kill(process.pid, error.signal);
    // A read that is still waiting would keep the process alive.
    process.stdin.destroy();
  });
