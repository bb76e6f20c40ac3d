// Messages on standard error, and the exit status.
import { EahError } from '../codec/errors';
import { printable } from '../explain/words/names';
import { causeOf, codeOf, TargetExistsError } from '../files/errors';
import { displayName } from './file-names';
import { Interrupted } from './interrupt';

export const FAILED = 1;
export const MISUSED = 2;

/** The command line is wrong, so nothing was done. */
export class UsageError extends Error {}

export function tell(line: string): void {
  if (process.stderr.listenerCount('error') === 0) process.stderr.on('error', () => undefined);
  process.stderr.write(`${printable(line)}\n`);
}

export function complain(message: string): void {
  tell(`eah: ${message}`);
}

export function fail(message: string, status = FAILED): void {
  complain(message);
  process.exitCode = status;
}

/** The reader has what it wanted, as with `| head`. */
export function isClosedPipe(error: unknown): boolean {
  return error instanceof Error && codeOf(error.cause) === 'EPIPE';
}

function describe(error: unknown, file: string): string {
  if (error instanceof TargetExistsError) return `${error.message}; use --force to replace it`;
  return error instanceof EahError ? `${displayName(file)}: ${error.message}` : causeOf(error);
}

/** A file that fails is reported, and does not stop the rest. */
export async function forEachFile(files: string[], work: (file: string) => Promise<void>): Promise<void> {
  for (const file of files) {
    try {
      await work(file);
    } catch (error) {
      if (error instanceof Interrupted || isClosedPipe(error)) throw error;
      fail(describe(error, file));
    }
  }
}
