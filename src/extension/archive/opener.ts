// The editor for *.eah. It hands the content on to the editor that suits it, or else says what can be done.
import * as vscode from 'vscode';
import { latest } from '../../protocol/latest';
import { reportUnlessStale } from '../errors';
import { pageHtml, pageOptions } from '../pages/page';
import { nameOf } from '../text';
import { contentTabs, tabsOf, uriOfTab, watchFile } from '../uris';
import { archiveOf } from './content-uris';
import type { Contents } from './contents';
import { hasOwnEditor, TEXT_EDITOR, uriToOpen } from './editor-choice';
import { whenFreeToClose } from './hand-over';
import { whenCompressed } from './misnamed';
import { ACTIONS, binaryNotice, failureNotice, type Notice, noticeHtml, OPENING, WAITING } from './notices';

const { executeCommand } = vscode.commands;
const { tabGroups } = vscode.window;

export class ArchiveOpener implements vscode.CustomReadonlyEditorProvider {
  private readonly reopenedDiffs = new WeakSet<vscode.Tab>();

  constructor(
    private readonly extension: vscode.Uri,
    private readonly contents: Contents,
  ) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    panel.webview.options = {
      ...pageOptions(this.extension),
      enableScripts: false,
      enableCommandUris: Object.keys(ACTIONS),
    };
    this.show(panel, uri, OPENING);
    const hasOwnTab = tabsOf(uri).some(
      ({ input, group }) => input instanceof vscode.TabInputCustom && group.viewColumn === panel.viewColumn,
    );
    const work = hasOwnTab ? this.openWhenAble(uri, panel) : this.leaveDiff(uri);
    panel.onDidDispose(() => void work.dispose());
  }

  private show(panel: vscode.WebviewPanel, uri: vscode.Uri, notice: Notice): void {
    panel.webview.html = pageHtml(panel.webview, this.extension, { body: noticeHtml(nameOf(uri), notice) });
  }

  /**
   * In a diff, each side gets one of these editors, and neither is told which side it is. A text diff does tell, and
   * `mendStrayTabs` takes it from there.
   */
  private leaveDiff(uri: vscode.Uri): vscode.Disposable {
    const reopenIfActive = (): void => {
      const tab = tabGroups.activeTabGroup.activeTab;
      if (!tab || tab.input || !tab.label.includes(nameOf(uri)) || this.reopenedDiffs.has(tab)) return;
      this.reopenedDiffs.add(tab);
      executeCommand('reopenActiveEditorWith', TEXT_EDITOR).then(undefined, reportUnlessStale);
    };
    // Later: VS Code objects if a panel goes before it has been resolved.
    setTimeout(reopenIfActive);
    return vscode.Disposable.from(
      tabGroups.onDidChangeTabs(reopenIfActive),
      tabGroups.onDidChangeTabGroups(reopenIfActive),
    );
  }

  /** Returns nothing if the content can go to an editor. */
  private async findObstacle(archive: vscode.Uri, signal: AbortSignal): Promise<Notice | undefined> {
    await whenCompressed();
    try {
      const { error, isBinary, size } = await this.contents.version(archive, signal);
      if (error) return await failureNotice(archive, error);
      return isBinary && !hasOwnEditor(archive) ? binaryNotice(size) : undefined;
    } catch (error) {
      return failureNotice(archive, error);
    }
  }

  private openWhenAble(uri: vscode.Uri, panel: vscode.WebviewPanel): vscode.Disposable {
    const archive = archiveOf(uri) ?? uri;
    const closed = new AbortController();
    const show = (notice: Notice): void => {
      if (!closed.signal.aborted) this.show(panel, uri, notice);
    };
    const open = latest(async () => {
      const notice = await this.findObstacle(archive, closed.signal);
      if (closed.signal.aborted) return;
      if (notice) return show(notice);
      watcher.dispose();
      // Unsaved edits may be under another of the file's URIs.
      const content = uriOfTab(contentTabs(archive).find((tab) => tab.isDirty)) ?? uriToOpen(archive);
      await executeCommand('vscode.open', content, {
        viewColumn: panel.viewColumn,
        preview: tabsOf(uri).some((tab) => tab.isPreview),
        preserveFocus: !panel.active,
      });
      await whenFreeToClose(content, () => show(WAITING));
      panel.dispose();
    }, reportUnlessStale);
    const watcher = watchFile(archive, () => void open());
    // Not awaited: VS Code objects if a panel goes before it has been resolved.
    void open();
    return vscode.Disposable.from(watcher, { dispose: () => closed.abort() });
  }
}
