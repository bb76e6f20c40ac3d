const context = document.createElement('canvas').getContext('2d');

/** The font of every picture, as in Graphviz's. */
const FAMILY = 'Helvetica, Arial, sans-serif';

/** The browser's own measure, which holds for any script. */
export function textWidth(text: string, pixels: number): number {
  if (!context) return text.length * pixels;
  context.font = `${pixels}px ${FAMILY}`;
  return context.measureText(text).width;
}

/** A name, or as much of its end as fits, since a context's latest symbols say the most. It is cut between symbols. */
export function shortened(name: string, pixels: number, width: number): string {
  const symbols = name.match(/\u2066.\u2069|‹[^›]*›|◌.|./gsu) ?? [];
  let short = name;
  for (let from = 1; from < symbols.length && textWidth(short, pixels) > width; from++)
    short = `…${symbols.slice(from).join('')}`;
  return short;
}
