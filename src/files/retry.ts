// Virus scanners, indexers and cloud drives hold a new file for a moment, and it cannot be moved or removed meanwhile.
import { codeOf } from './errors';

const HELD = new Set<unknown>(['EACCES', 'EBUSY', 'EPERM']);
/** As long as VS Code waits on Windows. Elsewhere these errors mostly mean what they say. */
const PATIENCE_MILLISECONDS = process.platform === 'win32' ? 60_000 : 2000;
const LONGEST_PAUSE_MILLISECONDS = 100;

function isHeld(error: unknown): boolean {
  return HELD.has(codeOf(error)) || (error instanceof Error && HELD.has(codeOf(error.cause)));
}

/** Repeats `work` while it fails because another program holds the file. */
export async function retrying<Result>(work: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (let pause = 10; ; pause = Math.min(pause + 10, LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return await work();
    } catch (error) {
      if (!isHeld(error) || Date.now() > deadline) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}
