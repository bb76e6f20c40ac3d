const IDLE_MILLISECONDS = 1000;

/**
 * Working memory that is reused from block to block, since the page faults of fresh memory cost more than
 * coding its contents. It is let go when idle, and its timer never keeps a program alive.
 */
export function keptWhileBusy<Held>(create: () => Held): () => Held {
  let held: Held | undefined;
  let wasUsed = false;
  const check = (): void => {
    if (wasUsed) checkLater();
    else held = undefined;
    wasUsed = false;
  };
  const checkLater = (): void => {
    // Only Node's timers are objects, and only they can keep a program alive.
    (setTimeout(check, IDLE_MILLISECONDS) as { unref?: () => void }).unref?.();
  };
  return () => {
    wasUsed = true;
    if (held === undefined) checkLater();
    return (held ??= create());
  };
}

/** A source of arrays for one use. Their contents are arbitrary, and last only until the next call. */
export function scratch<Numbers>(kind: {
  new (buffer: ArrayBuffer, offset: number, length: number): Numbers;
  readonly BYTES_PER_ELEMENT: number;
}): (length: number) => Numbers {
  const holder = keptWhileBusy(() => ({ buffer: new ArrayBuffer(0) }));
  return (length) => {
    const room = holder();
    const bytes = length * kind.BYTES_PER_ELEMENT;
    // Pages that are never touched cost nothing, and the next block is often a little larger.
    if (room.buffer.byteLength < bytes) room.buffer = new ArrayBuffer(2 * bytes);
    return new kind(room.buffer, 0, length);
  };
}
