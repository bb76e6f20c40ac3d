import type { Loss } from '../../codec/container/recovery';
import { formatCount, plural } from './numbers';

/** One line on a damaged stretch. Positions count from 0. */
export function describeLoss({ cause, offset, length, outputOffset, contentLength }: Loss): string {
  const [inFile, inOutput] = [offset, outputOffset].map((position) => `byte ${formatCount(position)}`);
  if (cause === 'truncated')
    return `the file has no intact block or end mark from ${inFile}: anything after ${inOutput} of the output is lost`;
  if (cause === 'seal')
    return `the seal of the part at ${inFile} does not fit: whole blocks may be missing at ${inOutput} of the output`;
  const damage = `${plural(length, 'byte')} from ${inFile} of the file could not be read`;
  if (contentLength === 0) return `${damage}: no content was lost there`;
  const lost = contentLength === undefined ? 'any content there' : `${plural(contentLength, 'byte')} of content`;
  return `${damage}: lost ${lost}, at ${inOutput} of the output`;
}
