// Gives a new file the owner, permissions and times of another, as far as the file system and our rights allow.
import type { BigIntStats } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';

/** Node takes a time as a fraction of seconds and cuts it to microseconds, and either step can lose a little. */
const NUDGES_MICROSECONDS = [0, 0.5, 2];

export function succeeds(work: Promise<unknown>): Promise<boolean> {
  return work.then(
    () => true,
    () => false,
  );
}

/** Rounded up to a microsecond. As text, because Node takes a negative number to mean the present. */
function seconds(nanoseconds: bigint, nudge: number): string {
  const microseconds = nanoseconds / 1000n + (nanoseconds % 1000n > 0n ? 1n : 0n);
  return String((Number(microseconds) + nudge) / 1e6);
}

/** The copy is never the older, or make would call it stale. */
async function copyTimes(handle: FileHandle, { atimeNs, mtimeNs }: BigIntStats): Promise<void> {
  for (const nudge of NUDGES_MICROSECONDS) {
    await handle.utimes(seconds(atimeNs, nudge), seconds(mtimeNs, nudge));
    if ((await handle.stat({ bigint: true })).mtimeNs >= mtimeNs) return;
  }
}

export async function copyAttributes(handle: FileHandle, model: BigIntStats, keepTime: boolean): Promise<void> {
  const hasGroup = await succeeds(handle.chown(-1, Number(model.gid)));
  // The rights of one group are not handed to another.
  await succeeds(handle.chmod(Number(model.mode) & (hasGroup ? 0o777 : 0o707)));
  if (keepTime) await succeeds(copyTimes(handle, model));
  await succeeds(handle.chown(Number(model.uid), -1));
}
