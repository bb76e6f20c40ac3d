import type * as vscode from 'vscode';
import { MIB } from '../../codec/container/format';
import { ContainerReader } from '../../codec/container/reader';
import type { Code } from '../../codec/options';
import { readAll } from '../../files/source';
import { decodeFile } from '../../workers/streams';
import { backgroundPool } from '../commands/batch';
import { openFile } from '../commands/input';

/** Above this, VS Code turns off highlighting and keeps a document from extensions. */
export const MAX_OPEN_BYTES = 50 * MIB;

const HEADER_BYTES = 6;

export async function readContent(archive: vscode.Uri, signal?: AbortSignal): Promise<Uint8Array> {
  const { chunks } = await openFile(archive);
  const pool = backgroundPool();
  try {
    return await readAll(decodeFile(chunks, new ContainerReader({ maxOutputSize: MAX_OPEN_BYTES }), { pool, signal }));
  } finally {
    pool.stop();
  }
}

/** The method and order that a file was written with. */
export async function storedCode(archive: vscode.Uri): Promise<Code> {
  const reader = new ContainerReader();
  for await (const chunk of (await openFile(archive)).chunks) {
    reader.push(chunk.subarray(0, HEADER_BYTES)).next();
    if (reader.code) return reader.code;
  }
  return reader.finish();
}
