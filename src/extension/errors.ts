import * as vscode from 'vscode';
import { causeOf } from '../files/errors';
import { Stale } from '../protocol/latest';
import { plain, sentence } from './text';

export function explainError(error: unknown): string {
  return sentence(causeOf(error));
}

export function reportUnlessStale(error: unknown): void {
  if (!(error instanceof Stale)) void vscode.window.showErrorMessage(plain(`EAH: ${causeOf(error)}`));
}
