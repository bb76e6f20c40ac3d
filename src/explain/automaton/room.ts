/** The space for a picture, in pixels. */
export interface Room {
  readonly width: number;
  readonly height: number;
}

/** Labels are set in 12 px, and no picture opens with them under 11. */
export const LEGIBLE_SCALE = 0.92;

export function scaleToFit(picture: Room, room: Room): number {
  return Math.min(room.width / picture.width, room.height / picture.height);
}

export function sizeOfSvg(svg: string): Room {
  const [, , width, height] = (/viewBox="([^"]*)"/.exec(svg)?.[1] ?? '').split(' ').map(Number);
  return { width, height };
}
