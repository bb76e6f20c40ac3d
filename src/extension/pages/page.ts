import * as vscode from 'vscode';

function assets(extension: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extension, 'dist', 'webview');
}

export function pageOptions(extension: vscode.Uri): vscode.WebviewOptions {
  return { enableScripts: true, enableForms: false, localResourceRoots: [assets(extension)] };
}

/** Nothing inline runs or styles, and nothing loads but our own files. */
export function pageHtml(
  webview: vscode.Webview,
  extension: vscode.Uri,
  page: { script: string; isInView?: boolean } | { body: string },
): string {
  const url = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(assets(extension), name)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!doctype html>
<html lang="en"${'isInView' in page && page.isInView ? ' class="in-view"' : ''}>
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>EAH</title>
    <link rel="stylesheet" href="${url('style.css')}">
  </head>
  <body>${'body' in page ? page.body : `<script nonce="${nonce}" src="${url(page.script)}"></script>`}</body>
</html>`;
}
