// Presents the content of an .eah file as a file, so that an ordinary editor can open and save it.
import * as vscode from 'vscode';
import { machine } from '#local-files';
import { type Code, resolveCode } from '../../codec/options';
import { causeOf, codeOf } from '../../files/errors';
import { encodeFile } from '../../workers/streams';
import { backgroundPool } from '../commands/batch';
import { writeOutput } from '../commands/output';
import { Owner } from '../disposables';
import { archiveOf, fingerprint, statIfThere, watchFile } from '../uris';
import { readContent, storedCode } from './read';

const { FileSystemError } = vscode;

function archiveFor(content: vscode.Uri): vscode.Uri {
  const archive = archiveOf(content);
  if (!archive) throw FileSystemError.FileNotFound(content);
  return archive;
}

interface Version {
  readonly fingerprint: string;
  readonly mtime: number;
  readonly size: number;
}

/** A rename would replace a local file whatever its permissions say, and VS Code does not report them. */
async function isWritable(archive: vscode.Uri): Promise<boolean> {
  const local = machine.file(archive);
  if (!local) return vscode.workspace.fs.isWritableFileSystem(archive.scheme) === true;
  return ((await local.stat()).mode & 0o222n) !== 0n;
}

function refuse(): never {
  throw FileSystemError.NoPermissions(
    'Only the content of an .eah file can be saved here. Use "EAH: Decompress file" for a copy.',
  );
}

export class ArchiveFileSystem extends Owner implements vscode.FileSystemProvider {
  private readonly changed = this.keep(new vscode.EventEmitter<vscode.FileChangeEvent[]>());
  readonly onDidChangeFile = this.changed.event;
  private readonly versions = new Map<string, Version>();
  /** So that a file can be saved the same way after it was deleted or damaged. */
  private readonly codes = new Map<string, Code>();

  readonly createDirectory = refuse;
  readonly delete = refuse;
  readonly rename = refuse;

  watch(uri: vscode.Uri): vscode.Disposable {
    const archive = archiveOf(uri);
    if (!archive) return vscode.Disposable.from();
    const announce = async (): Promise<void> => {
      const isThere = await statIfThere(archive).catch(() => undefined);
      const { Created, Changed, Deleted } = vscode.FileChangeType;
      // Created as well, or an editor whose file had gone would go on saying so.
      this.changed.fire((isThere ? [Created, Changed] : [Deleted]).map((type) => ({ type, uri })));
    };
    return watchFile(archive, () => void announce());
  }

  async stat(uri: vscode.Uri): Promise<vscode.FileStat> {
    const archive = archiveOf(uri);
    // VS Code makes sure of a file's folder before writing it anew.
    if (!archive && vscode.Uri.parse(uri.query || 'none:').path.startsWith(`${uri.path.replace(/\/$/, '')}/`)) {
      return { type: vscode.FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    }
    const stat = await vscode.workspace.fs.stat(archiveFor(uri));
    const { mtime, size } = this.versionOf(uri, stat);
    const permissions = (await isWritable(archiveFor(uri))) ? stat.permissions : vscode.FilePermission.Readonly;
    return { type: vscode.FileType.File, ctime: stat.ctime, mtime, size, permissions };
  }

  readDirectory(): [] {
    return [];
  }

  async readFile(uri: vscode.Uri): Promise<Uint8Array> {
    const archive = archiveFor(uri);
    try {
      this.codes.set(uri.query, await storedCode(archive));
      return await readContent(archive);
    } catch (error) {
      if (error instanceof Error && ['ENOENT', 'FileNotFound'].includes(String(codeOf(error.cause))))
        throw FileSystemError.FileNotFound(uri);
      throw FileSystemError.Unavailable(causeOf(error));
    }
  }

  async writeFile(uri: vscode.Uri, content: Uint8Array): Promise<void> {
    const archive = archiveOf(uri) ?? refuse();
    const code = await storedCode(archive).catch(() => this.codes.get(uri.query) ?? resolveCode());
    const pool = backgroundPool();
    try {
      await writeOutput(archive, encodeFile([content], code, { pool }), { overwrite: true, inPlace: true });
    } catch (error) {
      throw FileSystemError.Unavailable(causeOf(error));
    } finally {
      pool.stop();
    }
  }

  /**
   * An editor reloads only for a later time, and warns before saving over a change only if the size differs too.
   * A changed .eah file need show neither, so both are made to rise.
   */
  private versionOf(uri: vscode.Uri, stat: vscode.FileStat): Version {
    const known = this.versions.get(uri.query) ?? { fingerprint: '', mtime: 0, size: 0 };
    if (known.fingerprint === fingerprint(stat)) return known;
    const version = {
      fingerprint: fingerprint(stat),
      mtime: Math.max(stat.mtime, known.mtime + 1),
      size: Math.max(stat.size, known.size + 1),
    };
    this.versions.set(uri.query, version);
    return version;
  }
}
