// In the editor: the occurrences of what was picked, and the character of the current step.
import * as vscode from 'vscode';
import { plural } from '../../explain/words/numbers';
import { latest } from '../../protocol/latest';
import { Owner } from '../disposables';
import { reportUnlessStale } from '../errors';
import { type FocusEvent, type Inspector, toEditorRange } from '../state/inspector';
import { plain } from '../text';
import { clearDecorations, rangesToPaint } from './painting';

export class Marks extends Owner {
  private readonly occurrence = this.keep(
    vscode.window.createTextEditorDecorationType({
      backgroundColor: new vscode.ThemeColor('editor.findMatchHighlightBackground'),
      outline: '1px dotted',
      outlineColor: new vscode.ThemeColor('contrastActiveBorder'),
    }),
  );
  private readonly current = this.keep(
    vscode.window.createTextEditorDecorationType({
      outline: '2px solid',
      outlineColor: new vscode.ThemeColor('focusBorder'),
    }),
  );
  private readonly status = this.keep(vscode.window.createStatusBarItem('marks', vscode.StatusBarAlignment.Left));
  private lastEvent: FocusEvent | undefined;

  constructor(private readonly inspector: Inspector) {
    super();
    this.status.name = 'EAH occurrences';
    this.status.command = 'eah.nextOccurrence';
    this.status.tooltip = 'Go to the next occurrence. Escape in the editor clears the marks.';
    const paintOccurrences = latest(() => this.paintOccurrences(), reportUnlessStale);
    const paintStep = latest(() => this.paintStep(), reportUnlessStale);
    this.own(
      inspector.onDidChange(() => {
        this.lastEvent = undefined;
        clearDecorations(this.occurrence);
        void Promise.all([paintOccurrences(), paintStep()]);
      }),
      inspector.onDidMark(paintOccurrences),
      vscode.window.onDidChangeVisibleTextEditors(() => inspector.marked && paintOccurrences()),
      inspector.onDidFocus((event) => {
        this.lastEvent = event;
        void paintStep();
      }),
      inspector.onDidChangeShowing(() => {
        if (inspector.isShowing) return;
        clearDecorations(this.current);
        inspector.mark(undefined);
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(() => inspector.marked && paintOccurrences()),
    );
  }

  private async paintOccurrences(): Promise<void> {
    const { marked, editor } = this.inspector;
    void vscode.commands.executeCommand('setContext', 'eah.hasMarks', marked !== undefined);
    if (!marked) {
      clearDecorations(this.occurrence);
      this.status.hide();
      return;
    }
    const analysis = await this.inspector.analysis();
    const { marks, count, description } = await analysis.ask(
      'occurrences',
      marked,
      editor ? rangesToPaint(editor) : [],
    );
    if (marked !== this.inspector.marked) return;
    editor?.setDecorations(this.occurrence, marks.map(toEditorRange));
    this.status.text = `$(arrow-down) ${plain(description)}: ${plural(count, 'occurrence')}`;
    this.status.show();
  }

  private async paintStep(): Promise<void> {
    const { lastEvent, inspector } = this;
    const step = lastEvent?.origin === 'cursor' ? undefined : lastEvent?.focus.step;
    if (!lastEvent || step === undefined) {
      clearDecorations(this.current);
      return;
    }
    const { block, offset } = lastEvent.focus;
    const found = await (await inspector.analysis()).ask('rangeOfStep', block, step, offset);
    if (!found) {
      clearDecorations(this.current);
      return;
    }
    const range = toEditorRange(found);
    // A line end has no width to outline.
    const renderOptions = range.isEmpty
      ? { after: { contentText: '↵', color: new vscode.ThemeColor('focusBorder') } }
      : undefined;
    inspector.editor?.setDecorations(this.current, [{ range, renderOptions }]);
    inspector.editor?.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }
}
