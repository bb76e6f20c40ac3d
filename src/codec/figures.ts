// Numbers as error messages give them.

/** With thousands separators. Not `toLocaleString`, whose first call takes tens of milliseconds. */
export function formatCount(count: number): string {
  return count > Number.MAX_SAFE_INTEGER ? count.toExponential(2) : String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function plural(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

const UNITS = ['KiB', 'MiB', 'GiB', 'TiB', 'PiB', 'EiB'];

/** Rounded, for sizes whose last digits do not matter. */
export function formatBytes(bytes: number): string {
  if (bytes < 1024) return plural(Math.ceil(bytes), 'byte');
  const power = Math.min(UNITS.length, Math.floor(Math.log2(bytes) / 10));
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${UNITS[power - 1]}`;
}
