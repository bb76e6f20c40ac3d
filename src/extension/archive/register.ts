import * as vscode from 'vscode';
import { reportUnlessStale } from '../errors';
import { Contents } from './contents';
import { mendDiffs } from './diffs';
import { OPENER_VIEW_TYPE } from './editor-choice';
import { ArchiveFileSystem } from './file-system';
import { giveLanguages } from './languages';
import { compressIfSavedAs } from './misnamed';
import { ArchiveOpener } from './opener';
import { followRenames } from './renames';
import { mendStrayTabs } from './stray-tabs';

/** All that makes an .eah file open, save and compare like any other. */
export function registerArchives(extension: vscode.Uri): { dispose(): unknown }[] {
  const contents = new Contents();
  return [
    new ArchiveFileSystem(contents),
    vscode.window.registerCustomEditorProvider(OPENER_VIEW_TYPE, new ArchiveOpener(extension, contents), {
      supportsMultipleEditorsPerDocument: true,
    }),
    vscode.workspace.onDidRenameFiles((event) => followRenames(event).catch(reportUnlessStale)),
    vscode.workspace.onDidSaveTextDocument(compressIfSavedAs),
    mendDiffs(),
    ...giveLanguages(),
    ...mendStrayTabs(),
  ];
}
