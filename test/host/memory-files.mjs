// A file system such as another extension would provide.
import * as vscode from 'vscode';

const { FileSystemError, FileType } = vscode;

export class MemoryFiles {
  files = new Map();
  changes = new vscode.EventEmitter();
  onDidChangeFile = this.changes.event;
  clock = 0;

  /** Registers one for the tests of a suite. */
  static use(scheme, options) {
    const provider = new MemoryFiles();
    let registration;
    before(() => (registration = vscode.workspace.registerFileSystemProvider(scheme, provider, options)));
    beforeEach(() => provider.files.clear());
    after(() => registration.dispose());
    provider.uri = (name) => vscode.Uri.from({ scheme, path: `/${name}` });
    return provider;
  }

  names() {
    return [...this.files.keys()].sort();
  }

  /** Writing announces nothing by itself. */
  announce(uri) {
    this.changes.fire([{ type: vscode.FileChangeType.Changed, uri }]);
  }

  watch() {
    return new vscode.Disposable(() => {});
  }

  stat(uri) {
    if (uri.path === '/') return { type: FileType.Directory, ctime: 0, mtime: 0, size: 0 };
    return { type: FileType.File, ctime: 0, size: this.readFile(uri).length, mtime: this.files.get(uri.path).mtime };
  }

  readDirectory() {
    return this.names().map((name) => [name.slice(1), FileType.File]);
  }

  readFile(uri) {
    if (!this.files.has(uri.path)) throw FileSystemError.FileNotFound(uri);
    return this.files.get(uri.path).content;
  }

  writeFile(uri, content) {
    this.files.set(uri.path, { content: Buffer.from(content), mtime: ++this.clock });
  }

  rename(from, to, { overwrite }) {
    if (this.files.has(to.path) && !overwrite) throw FileSystemError.FileExists(to);
    this.files.set(to.path, this.files.get(from.path));
    this.delete(from);
  }

  delete(uri) {
    this.files.delete(uri.path);
  }

  createDirectory() {}
}
