import * as vscode from 'vscode';
import { type Code, defaultOrder, MAX_ORDER, type Method } from '../../codec/options';

const METHOD_HELP: Record<Method, string> = {
  paper: "The paper's parts A to E, bit for bit. For study.",
  context: 'Contexts of varying length, kept only where their table pays. Fastest at order 1.',
  sorted: 'Block sort first, then contexts. The smallest for most text.',
  auto: 'Whichever suits each block.',
};

function orderHelp(method: Method, order: number): string {
  if (order === 1) return method === 'sorted' ? 'the level of recent ranks alone' : 'the previous symbol';
  if (method === 'paper') return `the previous ${order} symbols`;
  return order === MAX_ORDER ? 'let EAH choose' : `look up to ${order} steps back`;
}

/** Asks for a method and then an order, with the likeliest answer first. */
export async function pickCode(title: string, current: Code): Promise<Code | undefined> {
  const methods = (Object.keys(METHOD_HELP) as Method[])
    .map((method) => ({ method, label: method, detail: METHOD_HELP[method] }))
    .sort((a, b) => Number(b.method === current.method) - Number(a.method === current.method));
  const { method } = (await vscode.window.showQuickPick(methods, { title, placeHolder: 'Method' })) ?? {};
  if (!method) return undefined;
  const orders = Array.from({ length: MAX_ORDER }, (_, index) =>
    defaultOrder(method) === 1 ? index + 1 : MAX_ORDER - index,
  ).map((order) => ({
    order,
    label: `Order ${order}`,
    description: orderHelp(method, order) + (method === current.method && order === current.order ? ' (current)' : ''),
  }));
  const { order } = (await vscode.window.showQuickPick(orders, { title, placeHolder: `Order for ${method}` })) ?? {};
  return order === undefined ? undefined : { method, order };
}
