// Puts the user's text where VS Code would otherwise read markup in it.
import type * as vscode from 'vscode';
import { printable } from '../explain/words/names';

const ZERO_WIDTH_SPACE = '\u200b';

/** For messages, quick picks and the status bar, which make links of `[x](command:y)` and icons of `$(zap)`. */
export function plain(text: string): string {
  return printable(text).replace(/(?<=\$)(?=\()|(?<=\])(?=\((?:command|file|https?):)/gi, ZERO_WIDTH_SPACE);
}

export function markdown(text: string): string {
  const escaped = printable(text)
    .replace(/\p{Surrogate}/gu, '\ufffd')
    .replace(/[!-/:-@[-_{-~]/g, '\\$&');
  // A backtick still upsets the emphasis around it when it is escaped.
  return escaped.replaceAll('`', '&#96;');
}

export function html(text: string): string {
  return printable(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function nameOf(uri: vscode.Uri): string {
  return /([^/]*)\/*$/.exec(uri.path)?.[1] ?? '';
}

/** Errors are worded to follow a colon. This makes one stand alone. */
export function sentence(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1) + (/[.!?]$/.test(text) ? '' : '.');
}
