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

export function formatPercent(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  return percent > 0 && percent < 0.05 ? '<0.1%' : `${percent.toFixed(1)}%`;
}

export function formatRate(bits: number, bytes: number): string {
  return `${(bytes === 0 ? 0 : bits / bytes).toFixed(2)} bits/byte`;
}

/** For columns in which m^n can appear: it would otherwise be twenty digits wide. */
export function formatFigure(value: number, decimals = 0): string {
  if (value >= (decimals > 0 ? 1e4 : 1e9)) return value.toExponential(1).replace('e+', 'e');
  return decimals > 0 ? value.toFixed(decimals) : formatCount(value);
}
