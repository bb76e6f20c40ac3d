import * as vscode from 'vscode';
import { COST_BANDS } from '../../explain/tables/cost-bands';
import { latest } from '../../protocol/latest';
import { Owner } from '../disposables';
import { reportUnlessStale } from '../errors';
import type { Inspector } from '../state/inspector';
import { clearDecorations, rangesToPaint } from './painting';

const LEGEND_PRIORITY = 200;

/** Colours the visible text by its cost, from blue to vermilion, which stay apart for colour-blind readers. */
export class HeatMap extends Owner {
  private isOn = false;
  private bands: vscode.TextEditorDecorationType[] = [];
  private legend: vscode.StatusBarItem[] = [];
  private readonly paint = latest(() => this.paintVisible(), reportUnlessStale);

  constructor(private readonly inspector: Inspector) {
    super();
    this.own(
      inspector.onDidChange(() => {
        if (this.isOn) clearDecorations(...this.bands);
        void this.paint();
      }),
      vscode.window.onDidChangeTextEditorVisibleRanges(this.paint),
      vscode.window.onDidChangeActiveTextEditor(this.paint),
    );
  }

  async toggle(): Promise<void> {
    if (this.bands.length === 0) this.createParts();
    this.isOn = !this.isOn;
    this.inspector.setShowing(this, this.isOn);
    for (const item of this.legend) item[this.isOn ? 'show' : 'hide']();
    // Whoever asked is told once if the file cannot be analysed.
    if (this.isOn) await this.inspector.analysis();
    else clearDecorations(...this.bands);
    await this.paint();
  }

  private createParts(): void {
    this.bands = COST_BANDS.map((_, band) =>
      this.keep(
        vscode.window.createTextEditorDecorationType({
          backgroundColor: `color-mix(in srgb, var(--vscode-eah-cost${band + 1}) ${[45, 25, 12, 32, 55][band]}%, transparent)`,
          rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
        }),
      ),
    );
    this.legend = ['Bits per byte:', ...COST_BANDS.map(({ label }) => `■ ${label}`)].map((text, index) => {
      const item = this.keep(
        vscode.window.createStatusBarItem(
          `legend${index}`,
          vscode.StatusBarAlignment.Right,
          LEGEND_PRIORITY - index / 100,
        ),
      );
      item.name = `EAH heat map: ${text}`;
      item.text = text;
      item.color = index > 0 ? new vscode.ThemeColor(`eah.cost${index}`) : undefined;
      item.tooltip = 'The bits spent on each byte. Click to turn the heat map off.';
      item.command = 'eah.toggleHeatMap';
      return item;
    });
  }

  private async paintVisible(): Promise<void> {
    if (!this.isOn) return;
    const analysis = await this.inspector.analysis().catch(() => undefined);
    const { editor } = this.inspector;
    if (!analysis || !editor) return;
    const costs = await analysis.ask('costBands', rangesToPaint(editor));
    if (editor === this.inspector.editor) this.apply(editor, costs);
  }

  private apply(editor: vscode.TextEditor, costs: number[][]): void {
    if (!this.isOn) return;
    costs.forEach((triples, band) => {
      const ranges: vscode.Range[] = [];
      for (let at = 0; at < triples.length; at += 3)
        ranges.push(new vscode.Range(triples[at], triples[at + 1], triples[at], triples[at + 2]));
      editor.setDecorations(this.bands[band], ranges);
    });
  }
}
