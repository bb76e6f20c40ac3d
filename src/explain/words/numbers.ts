import { formatCount } from '../../codec/figures';

export { formatBytes, formatCount, plural } from '../../codec/figures';

export function formatPercent(part: number, whole: number): string {
  const percent = whole === 0 ? 0 : (100 * part) / whole;
  return percent > 0 && percent < 0.05 ? '<0.1%' : `${percent.toFixed(1)}%`;
}

/** Like a share, a small average is not rounded to nothing. */
export function formatAverage(bits: number, count: number): string {
  const average = bits / Math.max(1, count);
  return average > 0 && average < 0.05 ? '<0.1' : formatFigure(average, 1);
}

export function formatRate(bits: number, count: number, unit: 'byte' | 'char' = 'byte'): string {
  return `${(count === 0 ? 0 : bits / count).toFixed(2)} bits/${unit}`;
}

/** For columns in which m^n can appear: it would otherwise be twenty digits wide. */
export function formatFigure(value: number, decimals = 0): string {
  if (value >= (decimals > 0 ? 1e4 : 1e9)) return value.toExponential(1).replace('e+', 'e');
  return decimals > 0 ? value.toFixed(decimals) : formatCount(value);
}
