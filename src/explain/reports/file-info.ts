import type { EahErrorCode } from '../../codec/errors';
import type { BlockMethod, Method, SymbolKind } from '../../codec/options';
import { plural } from '../words/numbers';

/** What an .eah file holds. For a damaged one, the sizes and blocks are those read before the damage showed. */
export interface FileInfo {
  /** Of files joined end to end, the newest. */
  version: number;
  /** What the file was asked to be written with. */
  method: Method;
  order: number;
  symbols?: SymbolKind;
  preset?: 'best';
  /** Of the content, and of the file. */
  size: number;
  compressedSize: number;
  blocks: { method: BlockMethod; size: number; compressedSize: number; crc32: string }[];
  checksum: 'ok' | 'failed';
  error?: { code: EahErrorCode; message: string; offset?: number };
}

/** "3 blocks (2 sorted, 1 stored)". */
export function describeBlocks(methods: BlockMethod[]): string {
  const counts = new Map<BlockMethod, number>();
  for (const method of methods) counts.set(method, (counts.get(method) ?? 0) + 1);
  const kinds = [...counts].map(([method, count]) => (counts.size > 1 ? `${count} ${method}` : method));
  return plural(methods.length, 'block') + (kinds.length > 0 ? ` (${kinds.join(', ')})` : '');
}
