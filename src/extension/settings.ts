import * as vscode from 'vscode';
import { type Code, MAX_ORDER, type Method, METHODS } from '../codec/options';

const HOVER_MODES = ['auto', 'always', 'off'] as const;
const ORDERS = Array.from({ length: MAX_ORDER }, (_, index) => index + 1);

/** VS Code underlines a value that is not allowed, but still hands it over. */
function oneOf<Value>(name: string, allowed: readonly Value[], fallback: Value, scope?: vscode.TextDocument): Value {
  const value = vscode.workspace.getConfiguration('eah', scope).get(name);
  return allowed.find((one) => one === value) ?? fallback;
}

export function hoverMode(document: vscode.TextDocument): (typeof HOVER_MODES)[number] {
  return oneOf('hover', HOVER_MODES, 'auto', document);
}

export function compressMethod(): Method {
  return oneOf('compress.method', METHODS, 'auto');
}

/** The code that the views show. */
export function viewCode(): Code {
  return { method: oneOf('method', METHODS, 'paper'), order: oneOf('order', ORDERS, 1) };
}

export async function setViewCode(code: Code): Promise<void> {
  const settings = vscode.workspace.getConfiguration('eah');
  for (const name of ['method', 'order'] as const) {
    // A workspace's value would hide the user's.
    const isGlobal = settings.inspect(name)?.workspaceValue === undefined;
    if (settings.get(name) !== code[name]) await settings.update(name, code[name], isGlobal);
  }
}
