// The status-bar item: the code that the views show, and its cost once that is known.
import * as vscode from 'vscode';
import type { Summary } from '../../explain/editor/analysed';
import { describeCode } from '../../explain/words/code';
import { formatFigure, formatRate, plural } from '../../explain/words/numbers';
import { latest, Stale } from '../../protocol/latest';
import { Owner } from '../disposables';
import { explainError, reportUnlessStale } from '../errors';
import { viewCode } from '../settings';
import { type Inspector, toPlainRange } from '../state/inspector';
import { archiveOf } from '../uris';

const CHANGE_HINT = 'Click to choose the method and order that the EAH views show.';
const STORED_HINT = 'This is the code stored in the .eah file.';

function sizesText({ length, payloadBits, tableBits }: Summary): string {
  return `${plural(length, 'byte')} take ${formatFigure(payloadBits)} bits of codewords, and ${formatFigure(tableBits)} bits of tables.`;
}

export class Status extends Owner {
  private readonly item = this.keep(vscode.window.createStatusBarItem('code', vscode.StatusBarAlignment.Right, 150));

  constructor(private readonly inspector: Inspector) {
    super();
    this.item.name = 'EAH code';
    this.item.command = 'eah.chooseCode';
    const showCost = latest(() => this.showCost(), reportUnlessStale);
    const restart = (): void => {
      this.show();
      void showCost();
    };
    this.own(
      inspector.onDidChange(restart),
      inspector.onDidChangeShowing(showCost),
      inspector.analyses.onDidAnalyse(showCost),
      vscode.workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('eah') && restart()),
      vscode.window.onDidChangeTextEditorSelection(showCost),
    );
    restart();
  }

  private show(cost?: string, details?: string, summary?: Summary): void {
    const { document } = this.inspector;
    if (!document) return this.item.hide();
    const isStored = archiveOf(document.uri) !== undefined;
    const code = summary ? describeCode(summary.code) : isStored ? 'as stored' : describeCode(viewCode());
    this.item.text = [`EAH: ${code}`, cost].filter(Boolean).join(' · ');
    this.item.tooltip = [details, isStored ? STORED_HINT : CHANGE_HINT].filter(Boolean).join('\n');
    this.item.show();
  }

  private async showCost(): Promise<void> {
    const { inspector } = this;
    const { document } = inspector;
    if (!document || !(inspector.isShowing || inspector.analyses.peek(document))) return;
    try {
      const analysis = await inspector.analysis();
      const { summary } = analysis;
      const ranges = (inspector.editor?.selections ?? []).filter((selection) => !selection.isEmpty).map(toPlainRange);
      const selected = ranges.length > 0 ? await analysis.ask('selectionCost', ranges) : undefined;
      const cost = selected
        ? `${formatRate(selected.bits, selected.bytes)} selected`
        : formatRate(summary.payloadBits, summary.length);
      if (document === inspector.document) this.show(cost, sizesText(summary), summary);
    } catch (error) {
      if (!(error instanceof Stale)) this.show('not analysed', explainError(error));
    }
  }
}
