// Tabs that VS Code opens on the wrong URI or in the wrong editor. Each is put right when it comes to the front.
import * as vscode from 'vscode';
import { hasEahSuffix } from '../../files/names';
import { latest } from '../../protocol/latest';
import { reportUnlessStale } from '../errors';
import { allTabs, hasFileSystem, isSameUri, tabsOf } from '../uris';
import { CONTENT_SCHEME, locate } from './content-uris';
import { hasOwnEditor, OPENER_VIEW_TYPE, prefersRawBytes, uriToOpen } from './editor-choice';
import { whenFreeToClose } from './hand-over';
import { moveEditors } from './move-editors';

const { executeCommand } = vscode.commands;
const { tabGroups } = vscode.window;

function isRawArchive(uri: vscode.Uri): boolean {
  return hasEahSuffix(uri.path) && uri.scheme !== CONTENT_SCHEME && hasFileSystem(uri) && !prefersRawBytes();
}

function placeOf({ group, isPreview }: vscode.Tab): vscode.TextDocumentShowOptions {
  return { viewColumn: group.viewColumn, preview: isPreview, preserveFocus: !group.isActive };
}

async function closeIfOpen(tab: vscode.Tab): Promise<void> {
  if (allTabs().includes(tab)) await tabGroups.close(tab, true);
}

/** While it starts, VS Code can choose an editor before it knows of ours. `code notes.md.eah` then shows raw bytes. */
async function reopenEarlyTab(tab: vscode.Tab, archive: vscode.Uri): Promise<void> {
  // This way keeps `code --wait` waiting, but works only on the active tab.
  if (tab.group.isActive) return executeCommand('reopenActiveEditorWith', OPENER_VIEW_TYPE);
  await executeCommand('vscode.openWith', archive, OPENER_VIEW_TYPE, placeOf(tab));
  await closeIfOpen(tab);
}

async function compareContents(tab: vscode.Tab, { original, modified }: vscode.TabInputTextDiff): Promise<void> {
  const [left, right] = [original, modified].map((side) => (isRawArchive(side) ? uriToOpen(side) : side));
  await executeCommand('vscode.diff', left, right, tab.label, placeOf(tab));
  whenFreeToClose(right)
    .then(() => closeIfOpen(tab))
    .catch(reportUnlessStale);
}

/** Where a tab belongs that Save As left on a plain file's `eah:` URI, or that was kept from version 1.0. */
function properUri({ input }: vscode.Tab, uri: vscode.Uri): vscode.Uri {
  const { file, form } = locate(uri);
  if (!form) return file;
  const isMisplaced =
    form === 'released' || (form === 'text' && input instanceof vscode.TabInputText && hasOwnEditor(file));
  return isMisplaced ? uriToOpen(file) : uri;
}

export function mendStrayTabs(): vscode.Disposable[] {
  // Raw bytes that are opened later are the user's choice.
  const early = new Set(
    allTabs().flatMap(({ input }) => (input instanceof vscode.TabInputText ? [String(input.uri)] : [])),
  );
  /** One try for each, so that a failure is told once. */
  const tried = new WeakSet<vscode.Tab>();

  const remedyFor = (tab: vscode.Tab): (() => Promise<void>) | undefined => {
    const { input } = tab;
    if (input instanceof vscode.TabInputTextDiff)
      return [input.original, input.modified].some(isRawArchive) ? () => compareContents(tab, input) : undefined;
    const { uri } = (input ?? {}) as { uri?: vscode.Uri };
    // Unsaved edits stay where they are, with what VS Code knows of the version that they were made to.
    if (!uri || tabsOf(uri).some((one) => one.isDirty)) return undefined;
    if (uri.scheme === CONTENT_SCHEME) {
      const proper = properUri(tab, uri);
      return isSameUri(proper, uri) ? undefined : () => moveEditors(uri, proper);
    }
    const isEarly = input instanceof vscode.TabInputText && isRawArchive(uri) && early.delete(String(uri));
    return isEarly ? () => reopenEarlyTab(tab, uri) : undefined;
  };

  const mend = latest(async () => {
    for (const { activeTab } of tabGroups.all) {
      const remedy = activeTab && !tried.has(activeTab) && remedyFor(activeTab);
      if (!remedy) continue;
      tried.add(activeTab);
      await remedy();
    }
  }, reportUnlessStale);
  void mend();
  return [tabGroups.onDidChangeTabs(() => void mend())];
}
