/** The bands of the heat map and the matrix. Band i has the theme colour `eah.cost<i + 1>`. */
export const COST_BANDS = [
  { below: 1.5, label: '0–1' },
  { below: 2.5, label: '2' },
  { below: 4.5, label: '3–4' },
  { below: 6.5, label: '5–6' },
  { below: Infinity, label: '7+' },
] as const;

export function bandOf(bits: number): number {
  return COST_BANDS.findIndex((band) => bits < band.below);
}
