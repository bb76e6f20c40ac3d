// The editor for *.eah. Text is handed on to an ordinary editor; anything else gets a page that says what to do.
import * as vscode from 'vscode';
import { EahError } from '../../codec/errors';
import { formatBytes, plural } from '../../explain/words/numbers';
import { latest } from '../../protocol/latest';
import { explainError, reportUnlessStale } from '../errors';
import { pageHtml, pageOptions } from '../pages/page';
import { html, nameOf } from '../text';
import { contentUri, tabsOf, watchFile } from '../uris';
import { MAX_OPEN_BYTES, readContent } from './read';

export const OPENER_VIEW_TYPE = 'eah.opener';

interface Notice {
  readonly heading: string;
  readonly text: string[];
  readonly actions: (keyof typeof ACTIONS)[];
}

/** They act on the active tab, which is this page. */
const ACTIONS = {
  'eah.decompress': 'Decompress to a file',
  'eah.verify': 'Verify',
  'workbench.action.reopenWithEditor': 'Open with another editor…',
};

/** Enough for VS Code to tell text from binary. */
const SNIFFED_BYTES = 4096;

function noticeFor(error: unknown): Notice {
  const cause = explainError(error);
  const otherEditor: Notice['actions'] = ['workbench.action.reopenWithEditor'];
  switch (error instanceof EahError ? error.code : undefined) {
    case 'OUTPUT_LIMIT': {
      const text = [`Content up to ${formatBytes(MAX_OPEN_BYTES)} opens in place. Decompressing works at any size.`];
      return { heading: 'is too large for an editor', text, actions: ['eah.decompress', 'eah.verify'] };
    }
    case 'CHECKSUM_MISMATCH':
    case 'CORRUPT':
    case 'TRUNCATED':
    case 'TRAILING_DATA': {
      const remedy =
        'Restore it from a backup, or copy it again. Verify tells how much is intact, and the command ' +
        '"eah decompress FILE -o - > rescued" writes that part out.';
      return { heading: 'is damaged', text: [cause, remedy], actions: ['eah.verify', ...otherEditor] };
    }
    default:
      return { heading: 'cannot be opened', text: [cause], actions: otherEditor };
  }
}

/** Returns nothing if the content can go to an editor. */
async function findObstacle(archive: vscode.Uri, signal: AbortSignal): Promise<Notice | undefined> {
  try {
    const content = await readContent(archive, signal);
    const text = [
      `Its content, ${plural(content.length, 'byte')}, is whole, but a text editor cannot show it. Decompress it, and open the result.`,
    ];
    // Decoding fails for what VS Code itself would call binary.
    return await vscode.workspace.decode(new Uint8Array(content.subarray(0, SNIFFED_BYTES))).then(
      () => undefined,
      (): Notice => ({ heading: 'holds binary data', text, actions: ['eah.decompress', 'eah.verify'] }),
    );
  } catch (error) {
    return noticeFor(error);
  }
}

function noticeHtml(name: string, { heading, text, actions }: Notice): string {
  const buttons = actions.map(
    (command, index) =>
      `<a class="button${index > 0 ? ' secondary' : ''}" href="command:${command}">${ACTIONS[command]}</a>`,
  );
  const paragraphs = text.map((paragraph) => `<p>${html(paragraph)}</p>`);
  return `<main class="notice"><h1>${html(name)} ${heading}</h1>${paragraphs.join('')}<p class="actions">${buttons.join('')}</p></main>`;
}

export class ArchiveOpener implements vscode.CustomReadonlyEditorProvider {
  constructor(private readonly extension: vscode.Uri) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const closed = new AbortController();
    const show = (notice: Notice): void => {
      panel.webview.html = pageHtml(panel.webview, this.extension, { body: noticeHtml(nameOf(uri), notice) });
    };
    const open = latest(async () => {
      const notice = await findObstacle(uri, closed.signal);
      if (closed.signal.aborted) return;
      if (notice) {
        show(notice);
        return;
      }
      const options = {
        viewColumn: panel.viewColumn,
        preview: tabsOf(uri).some((tab) => tab.isPreview),
        preserveFocus: !panel.active,
      };
      await vscode.commands.executeCommand('vscode.openWith', contentUri(uri), 'default', options);
      panel.dispose();
    }, reportUnlessStale);
    const watcher = watchFile(uri, () => void open());
    panel.onDidDispose(() => {
      closed.abort();
      watcher.dispose();
    });
    panel.webview.options = {
      ...pageOptions(this.extension),
      enableScripts: false,
      enableCommandUris: Object.keys(ACTIONS),
    };
    show({ heading: 'is opening…', text: [], actions: [] });
    // Not awaited: VS Code objects if a panel goes before it has been resolved.
    void open();
  }
}
