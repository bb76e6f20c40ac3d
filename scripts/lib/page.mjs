// The README as the extension's page, where a relative address leads nowhere.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';

/** The address that a clone came from, if any. @param {string} folder */
export function remoteOf(folder) {
  const { status, stdout } = spawnSync('git', ['ls-remote', '--get-url'], { cwd: folder, encoding: 'utf8' });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * With a remote on a public host, links and pictures lead there. Without one, the page keeps its words alone.
 * @param {string} readme
 * @param {string} [remote]
 */
export function pageFor(readme, remote) {
  // Loaded only now, since the scripts start before the dependencies are installed.
  /** @type {typeof import('hosted-git-info')} */
  const hosts = createRequire(import.meta.url)('hosted-git-info');
  // A bare `user/name` would pass for GitHub's shorthand, and a password must not reach the page.
  const host = remote?.includes(':') ? hosts.fromUrl(remote.replace(/^(https?:\/\/)[^/]*@/, '$1')) : undefined;
  const page = host ? readme : readme.replace(/^## Docs\n[^#]*?\|\n\n/m, '');
  return page.replace(/(!?)\[([^\]]*)]\((?!\w+:|#)([^)#]*)#?([^)]*)\)/g, (_link, isPicture, text, file, part) => {
    if (!host) return isPicture ? '' : text;
    return isPicture ? `![${text}](${host.file(file)})` : `[${text}](${host.browse(file, part)})`;
  });
}
