const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const GRACE_MILLISECONDS = 3000;

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`interrupted by ${signal}`);
  }
}

/** Turns Ctrl-C and its kin into a failure of `work`, so that it cleans up as after any other. */
export async function interruptible(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const interrupt = (signal: NodeJS.Signals): void => {
    controller.abort(new Interrupted(signal));
    // A write to a pipe that nobody reads cannot be called off.
    setTimeout(() => process.kill(process.pid, signal), GRACE_MILLISECONDS).unref();
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await work(controller.signal);
    // A signal that came too late for this work must still stop what would follow it.
    controller.signal.throwIfAborted();
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
