/**
 * Runs `work` when asked, one run at a time. However often it is asked during a run, it runs just once
 * more, so what shows in the end is always the latest.
 */
export function latest(work: () => Promise<void>, onError: (error: unknown) => void): () => Promise<void> {
  let running: Promise<void> | undefined;
  let isWanted = false;
  const run = async (): Promise<void> => {
    while (isWanted) {
      isWanted = false;
      await work().catch(onError);
    }
    running = undefined;
  };
  return () => {
    isWanted = true;
    return (running ??= Promise.resolve().then(run));
  };
}

/** The document, or its code, changed before the answer came. Nobody needs to be told. */
export class Stale extends Error {}
