// The two homes of the automaton page.
import * as vscode from 'vscode';
import { Owner } from '../disposables';
import type { Inspector } from '../state/inspector';
import { AutomatonPage } from './automaton-page';

const PANEL_TYPE = 'eah.automatonPanel';

export class AutomatonViews extends Owner {
  private panel: vscode.WebviewPanel | undefined;
  private readonly pages = new Set<AutomatonPage>();

  constructor(
    private readonly inspector: Inspector,
    private readonly extension: vscode.Uri,
  ) {
    super();
    this.own(
      vscode.window.registerWebviewViewProvider('eah.automaton', { resolveWebviewView: (view) => this.fill(view) }),
      vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, {
        deserializeWebviewPanel: (panel) => {
          this.adopt(panel);
          return Promise.resolve();
        },
      }),
    );
    this.onDispose(() => this.pages.forEach((page) => page.dispose()));
  }

  get isVisible(): boolean {
    return [...this.pages].some((page) => page.isVisible);
  }

  showPanel(): void {
    // Beside the text, which need not be in the active group.
    const column = this.inspector.editor?.viewColumn;
    const place = { viewColumn: column ? column + 1 : vscode.ViewColumn.Beside, preserveFocus: true };
    if (this.panel) this.panel.reveal(this.panel.viewColumn, true);
    else this.adopt(vscode.window.createWebviewPanel(PANEL_TYPE, 'EAH Automaton', place));
  }

  private adopt(panel: vscode.WebviewPanel): void {
    this.panel = panel;
    panel.iconPath = vscode.Uri.joinPath(this.extension, 'media', 'icon.png');
    panel.onDidDispose(() => (this.panel = this.panel === panel ? undefined : this.panel));
    this.fill(panel);
  }

  private fill(host: vscode.WebviewView | vscode.WebviewPanel): void {
    const page = new AutomatonPage(host, this.inspector, this.extension);
    this.pages.add(page);
    host.onDidDispose(() => this.pages.delete(page));
  }
}
