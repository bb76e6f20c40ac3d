// Hands a document to its worker in pieces, so that no one copy holds up the extension host.
import * as vscode from 'vscode';
import { checkAnalysable } from '../../explain/traces/analysis';
import { MAX_ANALYSIS_BYTES } from '../../codec/container/format';
import type { Summary } from '../../explain/editor/analysed';
import { Stale } from '../../protocol/latest';
import type { AnalysisApi } from '../../workers/analysis-worker';
import type { Thread } from '../../workers/thread';
import { storedCode } from '../archive/read';
import { openFile } from '../commands/input';
import { viewCode } from '../settings';
import { archiveOf, hasFileSystem, statIfThere } from '../uris';

const PIECE_CHARACTERS = 1 << 18;

/** The file whose bytes a clean document stands for. */
export function fileBehind({ uri }: vscode.TextDocument): vscode.Uri | undefined {
  return archiveOf(uri) ?? (hasFileSystem(uri) ? uri : undefined);
}

/** Analyses what "EAH: Compress file" would take: the bytes on disk, unless there are unsaved edits. */
export async function loadDocument(
  document: vscode.TextDocument,
  thread: Thread<AnalysisApi>,
  isCurrent: () => boolean,
): Promise<Summary> {
  // A later attempt may be using the same thread by now.
  const call: typeof thread.call = (...args) => (isCurrent() ? thread.call(...args) : Promise.reject(new Stale()));
  const length = document.offsetAt(new vscode.Position(document.lineCount, 0));
  checkAnalysable(length);
  const archive = archiveOf(document.uri);
  const file = document.isDirty ? undefined : fileBehind(document);
  const stat = file && (await statIfThere(file));
  // An .eah file can be about twice as large as its content.
  checkAnalysable((stat?.size ?? 0) - (archive ? 2 * MAX_ANALYSIS_BYTES : 0));

  await call('begin', []);
  for (let at = 0; at < length; at += PIECE_CHARACTERS) {
    const piece = new vscode.Range(document.positionAt(at), document.positionAt(at + PIECE_CHARACTERS));
    await call('addText', [document.getText(piece)]);
  }
  if (file && stat) {
    for await (const chunk of (await openFile(file)).chunks) {
      // A view would take its whole buffer along.
      const copy = new Uint8Array(chunk);
      await call('addBytes', [copy], [copy.buffer]);
    }
  }
  const code = archive ? await storedCode(archive) : viewCode();
  return call('load', [{ encoding: document.encoding, code }, stat && (archive ? 'file' : 'saved')]);
}
