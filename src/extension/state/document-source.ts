import { setImmediate as nextTurn } from 'node:timers/promises';
import * as vscode from 'vscode';
import { checkAnalysable } from '../../core/analysis/analysis';
import { MAX_ANALYSIS_BYTES } from '../../core/container/format';
import type { DocumentSource } from '../../core/document/analysed';
import { storedCode } from '../archive/read';
import { viewCode } from '../settings';
import { archiveOf, hasFileSystem, statIfThere } from '../uris';

/** The file whose bytes a clean document stands for. */
export function fileBehind({ uri }: vscode.TextDocument): vscode.Uri | undefined {
  return archiveOf(uri) ?? (hasFileSystem(uri) ? uri : undefined);
}

/** What "EAH: Compress file" would take: the bytes on disk, unless there are unsaved edits. */
export async function readDocument(document: vscode.TextDocument): Promise<DocumentSource> {
  checkAnalysable(document.offsetAt(new vscode.Position(document.lineCount, 0)));
  const archive = archiveOf(document.uri);
  const file = document.isDirty ? undefined : fileBehind(document);
  const stat = file && (await statIfThere(file));
  // An .eah file can be about twice as large as its content.
  checkAnalysable((stat?.size ?? 0) - (archive ? 2 * MAX_ANALYSIS_BYTES : 0));
  const bytes = file && stat && (await vscode.workspace.fs.readFile(file));
  const code = archive ? await storedCode(archive) : viewCode();
  const text = document.getText();
  // Joining the text and sending it each take a while, so they get a turn each.
  await nextTurn();
  return { text, encoding: document.encoding, code, ...(archive ? { file: bytes } : { saved: bytes }) };
}
