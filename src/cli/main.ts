#!/usr/bin/env node
import { CommanderError } from 'commander';
import { causeOf } from '../files/errors';
import { fail, isClosedPipe, MISUSED, UsageError } from './failures';
import { buildFilter, isFilterCall } from './filter';
import { Interrupted } from './interrupt';
import { stopReading } from './io';
import { buildProgram } from './program';
import { leaveTerminalAlone } from './terminal';

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    if (error.exitCode === 0) return;
    if (error.code === 'commander.help') process.exitCode = MISUSED;
    else fail(error.message.replace(/^error: /, '').replace(/\n(?=\(Did)/, ' '), MISUSED);
  } else if (error instanceof UsageError) fail(error.message, MISUSED);
  else if (!isClosedPipe(error)) fail(causeOf(error));
  // Dying of the signal tells a calling script to stop too. Windows cannot send SIGHUP.
  if (error instanceof Interrupted && process.platform !== 'win32') process.kill(process.pid, error.signal);
}

const args = process.argv.slice(2);
process.once('exit', leaveTerminalAlone);
void (isFilterCall(args) ? buildFilter() : buildProgram())
  .parseAsync(args, { from: 'user' })
  .catch(report)
  .finally(stopReading);
