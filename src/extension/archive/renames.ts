// VS Code moves a file's editor along when the file is renamed. It cannot know that a content URI is that file too.
import * as vscode from 'vscode';
import { archiveOf, contentUri, tabsOf } from '../uris';

async function moveEditor(old: vscode.TextDocument, archive: vscode.Uri): Promise<void> {
  const tab = tabsOf(old.uri).at(0);
  if (!tab) return;
  const { viewColumn } = tab.group;
  const moved = await vscode.workspace.openTextDocument(contentUri(archive), { encoding: old.encoding });
  if (old.isDirty) {
    const edit = new vscode.WorkspaceEdit();
    edit.replace(moved.uri, new vscode.Range(0, 0, moved.lineCount, 0), old.getText());
    // The old editor stays unless its text is safe in the new one.
    if (!(await vscode.workspace.applyEdit(edit))) return;
  }
  await vscode.window.showTextDocument(moved, { viewColumn, preview: false });
  const { selection } = await vscode.window.showTextDocument(old, { viewColumn, preview: false });
  if (vscode.window.activeTextEditor?.document === old)
    await vscode.commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  await vscode.window.showTextDocument(moved, { viewColumn, selection });
}

export async function followRenames({ files }: vscode.FileRenameEvent): Promise<void> {
  for (const document of vscode.workspace.textDocuments) {
    const archive = archiveOf(document.uri)?.toString();
    if (!archive) continue;
    for (const { oldUri, newUri } of files) {
      const old = oldUri.toString();
      // The file itself, or a folder above it.
      if (`${archive}/`.startsWith(`${old}/`))
        await moveEditor(document, vscode.Uri.parse(newUri.toString() + archive.slice(old.length)));
    }
  }
}
