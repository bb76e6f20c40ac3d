// While it starts, VS Code can choose an editor before it knows of ours. `code notes.md.eah` then shows raw bytes.
import * as vscode from 'vscode';
import { hasEahSuffix } from '../../files/names';
import { latest } from '../../protocol/latest';
import { reportUnlessStale } from '../errors';
import { CONTENT_SCHEME, tabsOf } from '../uris';
import { OPENER_VIEW_TYPE } from './opener';

function prefersAnotherEditor(): boolean {
  const associations = vscode.workspace.getConfiguration('workbench').get<Record<string, string>>('editorAssociations');
  return Object.entries(associations ?? {}).some(([glob, editor]) => hasEahSuffix(glob) && editor !== OPENER_VIEW_TYPE);
}

/** The .eah file that a tab shows undecoded, unless it has edits that closing would lose. */
function rawArchiveIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  if (!(tab?.input instanceof vscode.TabInputText) || tab.isDirty) return undefined;
  const { uri } = tab.input;
  return hasEahSuffix(uri.path) && uri.scheme !== CONTENT_SCHEME ? uri : undefined;
}

async function reopen(archive: vscode.Uri, { viewColumn, isActive, activeTab }: vscode.TabGroup): Promise<void> {
  const options = { viewColumn, preview: activeTab?.isPreview, preserveFocus: !isActive };
  await vscode.commands.executeCommand('vscode.openWith', archive, OPENER_VIEW_TYPE, options);
  const replaced = tabsOf(archive).filter((tab) => tab.group.viewColumn === viewColumn && rawArchiveIn(tab));
  await vscode.window.tabGroups.close(replaced, true);
}

/** Hands the raw .eah tabs that are open now to our editor, each when it shows. Later ones are the user's choice. */
export function adoptEarlyTabs(): vscode.Disposable[] {
  const { tabGroups } = vscode.window;
  const archives = tabGroups.all.flatMap((group) => group.tabs).flatMap((tab) => rawArchiveIn(tab) ?? []);
  if (archives.length === 0 || prefersAnotherEditor()) return [];
  const waiting = new Set(archives.map(String));
  const adoptVisible = latest(async () => {
    for (const group of tabGroups.all) {
      const archive = rawArchiveIn(group.activeTab);
      if (archive && waiting.delete(String(archive))) await reopen(archive, group);
    }
  }, reportUnlessStale);
  void adoptVisible();
  return [tabGroups.onDidChangeTabs(() => void adoptVisible())];
}
