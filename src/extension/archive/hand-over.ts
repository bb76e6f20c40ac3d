import * as vscode from 'vscode';
import { machine } from '#local-files';
import { documentOf } from '../commands/input';
import { tabsOf } from '../uris';

/** With auto save, a tab can close before its text is written. */
function isInUse(uri: vscode.Uri): boolean {
  return tabsOf(uri).length > 0 || documentOf(uri)?.isDirty === true;
}

/**
 * `code --wait` ends when the tab that it opened closes. So while one is waiting, that tab must stay until the tab
 * that took over from it has gone.
 */
export async function whenFreeToClose(successor: vscode.Uri, onWait?: () => void): Promise<void> {
  if (!(await machine.hasWaitingCommand()) || !isInUse(successor)) return;
  onWait?.();
  await new Promise<void>((resolve) => {
    const check = (): void => {
      if (isInUse(successor)) return;
      listeners.dispose();
      resolve();
    };
    const listeners = vscode.Disposable.from(
      vscode.window.tabGroups.onDidChangeTabs(check),
      vscode.workspace.onDidChangeTextDocument(check),
      vscode.workspace.onDidCloseTextDocument(check),
    );
  });
}
