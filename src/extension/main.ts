import * as vscode from 'vscode';
import { adoptEarlyTabs } from './archive/early-tabs';
import { ArchiveFileSystem } from './archive/file-system';
import { ArchiveOpener, OPENER_VIEW_TYPE } from './archive/opener';
import { followRenames } from './archive/renames';
import { registerCommands } from './commands/register';
import { reportUnlessStale } from './errors';
import { AutomatonViews } from './pages/automaton-views';
import { OwnCodePanel } from './pages/own-code-panel';
import { Analyses } from './state/analyses';
import { Inspector } from './state/inspector';
import { CONTENT_SCHEME } from './uris';
import { ContextTree } from './views/context-tree';
import { HeatMap } from './views/heat-map';
import { CodewordHover } from './views/hover';
import { Marks } from './views/marks';
import { Status } from './views/status';

/** No thread starts and nothing is read until something asks, as an open .eah tab does. */
export function activate({ extensionUri: extension, subscriptions, workspaceState }: vscode.ExtensionContext): void {
  const analyses = new Analyses();
  const inspector = new Inspector(analyses);
  const tree = new ContextTree(inspector);
  const automaton = new AutomatonViews(inspector, extension);
  const heatMap = new HeatMap(inspector);
  const ownCode = new OwnCodePanel(extension, workspaceState);
  const archives = new ArchiveFileSystem();
  subscriptions.push(
    ...[analyses, inspector, tree, automaton, heatMap, ownCode, archives, new Marks(inspector), new Status(inspector)],
    ...registerCommands({ extension, inspector, tree, automaton, heatMap, ownCode }),
    vscode.workspace.onDidRenameFiles((event) => followRenames(event).catch(reportUnlessStale)),
    vscode.languages.registerHoverProvider('*', new CodewordHover(inspector)),
    vscode.workspace.registerFileSystemProvider(CONTENT_SCHEME, archives, { isCaseSensitive: true }),
    vscode.window.registerCustomEditorProvider(OPENER_VIEW_TYPE, new ArchiveOpener(extension), {
      supportsMultipleEditorsPerDocument: true,
    }),
    ...adoptEarlyTabs(),
  );
}
