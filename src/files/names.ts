const SUFFIX = /(?<=[^/\\])\.eah$/i;

export function hasEahSuffix(name: string): boolean {
  return SUFFIX.test(name);
}

export function withoutEahSuffix(name: string): string {
  return name.replace(SUFFIX, '');
}

export function compressedName(name: string): string {
  return `${name}.eah`;
}

/** A file that was renamed has no suffix to drop, so it gets one. */
export function restoredName(name: string): string {
  return hasEahSuffix(name) ? withoutEahSuffix(name) : `${name}.out`;
}

/** It need not be hard to guess, as it is made exclusively, and loading `crypto` would slow the command's start. */
export function temporaryName(): string {
  return `.eah-${Math.floor(Math.random() * 2 ** 48)
    .toString(16)
    .padStart(12, '0')}.tmp`;
}
