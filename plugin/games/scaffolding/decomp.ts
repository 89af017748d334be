import type { Tree } from '@nx/devkit';
import { posix } from 'node:path';
import type { Project } from '../../config/project';
import {
  decodeText,
  Fault,
  type FileReader,
  type Log,
  normalizePath,
  type SourceFile,
} from '../../support/diagnostics';
import { DEEPEST_FOLDER } from './limits';
import { changeText } from './text';

/** Ends a generator whose errors are already in the log. */
export class Stop extends Error {}

/** For the result of a function that logs its errors and returns `undefined`. */
export function required<T>(value: T | undefined): T {
  if (value === undefined) throw new Stop();
  return value;
}

/** The names of Windows' devices. They are reserved in any case, and with any extension. */
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Refuses, on every system, a path that nobody on Windows could check out. */
function checkPortable(path: string): void {
  const device = path
    .split('/')
    .map((part) => DEVICE.exec(part)?.[1])
    .find(Boolean);
  if (!device) return;
  const message = `Windows reserves the name "${device}", so ${path} could not exist there`;
  throw new Fault('name-invalid', message, undefined, { hint: `choose another name, such as "${device}_"` });
}

/** A folder of Nx's tree. Every path is relative to it. */
export class Folder {
  readonly reader: FileReader = {
    read: (name) => {
      const path = normalizePath(name);
      const bytes = this.has(path) ? this.tree.read(this.inTree(path)) : null;
      return bytes ? { path, bytes } : undefined;
    },
    list: (folder) => this.tree.children(this.inTree(folder)).sort(),
  };

  /** `root` is relative to the workspace's root. */
  constructor(
    readonly tree: Tree,
    readonly root: string,
  ) {}

  has(path: string): boolean {
    return this.tree.isFile(this.inTree(path));
  }

  read(path: string): SourceFile {
    const file = this.reader.read(path);
    if (!file) throw new Fault('file-access', 'the file cannot be read', { file: path });
    return file;
  }

  /** A file's text with `\n` line ends, or nothing if there is no such file. */
  text(path: string): string {
    const file = this.reader.read(path);
    return file ? decodeText(file.bytes) : '';
  }

  /** The files at any depth below `folder`, relative to it. Hidden ones are passed over. */
  filesBelow(folder: string, depth = 0): string[] {
    if (depth > DEEPEST_FOLDER) return [];
    return this.reader.list(folder).flatMap((name) => {
      const path = `${folder}/${name}`;
      if (name.startsWith('.')) return [];
      return this.has(path) ? [name] : this.filesBelow(path, depth + 1).map((below) => `${name}/${below}`);
    });
  }

  create(path: string, content: Uint8Array | string): void {
    if (this.tree.exists(this.inTree(path))) throw new Fault('name-taken', `${path} exists already`);
    checkPortable(path);
    const bytes =
      typeof content === 'string' ? content : Buffer.from(content.buffer, content.byteOffset, content.length);
    this.tree.write(this.inTree(path), bytes);
  }

  /** `change` sees `\n` line ends. The file keeps its own, and its encoding. */
  edit(path: string, change: (text: string) => string): void {
    this.tree.write(this.inTree(path), Buffer.from(changeText(this.read(path).bytes, change)));
  }

  private inTree(path: string): string {
    return posix.join(this.root, path);
  }
}

/** What a run has to tell: its messages, and the lines that it prints if it succeeds. */
export interface Report {
  log: Log;
  say(line: string): void;
}

/** What a user brings, from anywhere on the disk. Paths are relative to where the command was typed. */
export interface Inputs {
  /** The file that `--from` names. */
  read(from: string): SourceFile;
  /** If `--from` names a folder, the files at any depth in it, relative to it and in natural order. */
  list(from: string): string[] | undefined;
}

/** The decomp that a generator works on. */
export class Decomp extends Folder implements Report {
  readonly log: Log;
  readonly say: Report['say'];

  constructor(
    folder: Folder,
    public project: Project,
    { log, say }: Report,
    readonly inputs: Inputs,
  ) {
    super(folder.tree, folder.root);
    this.log = log;
    this.say = say;
  }
}
