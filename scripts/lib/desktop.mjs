// Finds the user's own VS Code, and starts it.
import { spawnSync } from 'node:child_process';
import { existsSync, realpathSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { findProgram } from './run.mjs';

/** Where installers put `code`. On macOS it is on the PATH only if the user has asked for that. */
export function usualPlaces(platform = process.platform, env = process.env) {
  const [folders, program] =
    platform === 'darwin'
      ? [['/', os.homedir()], 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code']
      : [
          [env.LOCALAPPDATA && path.join(env.LOCALAPPDATA, 'Programs'), env.ProgramFiles],
          'Microsoft VS Code/bin/code.cmd',
        ];
  return platform === 'darwin' || platform === 'win32'
    ? folders.flatMap((folder) => (folder ? path.join(folder, program) : []))
    : [];
}

/**
 * In the terminal of a window that is connected over SSH or to a container, `code` only passes requests on to that
 * window, and ignores --extensionDevelopmentPath.
 * @returns {{ program: string, isRemote: boolean } | undefined} none if no `code` here can show a window
 */
export function findCode(env = process.env) {
  const program = findProgram('code') ?? usualPlaces().find(existsSync);
  if (!program) return undefined;
  if (env.VSCODE_IPC_HOOK_CLI) return { program, isRemote: true };
  // Either would end with status 0 and show nothing.
  const hasLostItsWindow = path.basename(path.dirname(realpathSync(program))) === 'remote-cli';
  const hasNoScreen = env.SSH_CONNECTION && !env.DISPLAY && !env.WAYLAND_DISPLAY;
  return hasLostItsWindow || hasNoScreen ? undefined : { program, isRemote: false };
}

/** Backslashes before a closing quote would escape it, unless they are doubled. @param {string} word */
function quoted(word) {
  return `"${word.replace(/\\+$/, '$&$&')}"`;
}

/**
 * @param {string} program
 * @param {string[]} args
 * @param {'inherit' | 'pipe'} [output]
 */
export function runCode(program, args, output = 'inherit') {
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const options = { stdio: ['ignore', output, 'inherit'] };
  // On Windows `code` is a batch file, which only the command interpreter can start.
  return program.endsWith('.cmd')
    ? spawnSync([program, ...args].map(quoted).join(' '), { ...options, shell: true })
    : spawnSync(program, args, options);
}
