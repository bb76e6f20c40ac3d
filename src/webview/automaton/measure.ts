const context = document.createElement('canvas').getContext('2d');

/** The font of every picture, as in Graphviz's. */
const FAMILY = 'Helvetica, Arial, sans-serif';

/** The browser's own measure, which holds for any script. */
export function textWidth(text: string, pixels: number): number {
  if (!context) return text.length * pixels;
  context.font = `${pixels}px ${FAMILY}`;
  return context.measureText(text).width;
}

/** A name, or as much of one end of it as fits. It is cut between symbols. */
export function shortened(name: string, pixels: number, width: number, kept: 'start' | 'end'): string {
  const symbols = name.match(/\u2066.\u2069|‹[^›]*›|◌.|./gsu) ?? [];
  let short = name;
  for (let count = symbols.length - 1; count > 0 && textWidth(short, pixels) > width; count--)
    short = kept === 'start' ? `${symbols.slice(0, count).join('')}…` : `…${symbols.slice(-count).join('')}`;
  return short;
}
