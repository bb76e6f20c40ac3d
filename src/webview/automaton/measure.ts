const context = document.createElement('canvas').getContext('2d');

/** The font of every picture, as in Graphviz's. */
const FAMILY = 'Helvetica, Arial, sans-serif';

/** The browser's own measure, which holds for any script. */
export function textWidth(text: string, pixels: number): number {
  if (!context) return text.length * pixels;
  context.font = `${pixels}px ${FAMILY}`;
  return context.measureText(text).width;
}
