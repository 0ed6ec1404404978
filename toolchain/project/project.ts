import { posix } from 'node:path';
import type { SourceText } from '@/toolchain/findings/position';
import type { FindingList } from '../findings/list';
import type { ProgramKind } from '../report';
import { decodeText } from '../source/decode';
import { readConfig } from '../source/json';
import type { JsonField } from '../source/json-field';
import { folderOf, isWithin, joinPath } from '../source/paths';
import { type FileTree, isHidden, isInNodeModules } from '../source/tree';
import { type Dialect, detectDialect } from './dialect';
import { type Candidate, configFiles, peekConfig } from './locate';
import { type PathTest, readPackRules } from './pack-options';

/** Told of each file before it is worked on, so that a crash can be pinned on one. */
export type Progress = (path: string | null) => void;

const serverFolderKeys = ['cloudfunctionRoot', 'cloudfunctionTemplateRoot', 'jsserverRoot'];

/** One program's files, by their paths below its root. Ignored files do not exist here. */
export class Project {
  readonly kind: ProgramKind;
  readonly dialect: Dialect;
  readonly paths: string[];
  /** In order of preference, for when a source file and its output lie side by side. */
  readonly scriptExtensions: string[];
  readonly styleExtensions: string[];
  /** Whether `packOptions.include` asks for a file. */
  readonly isIncluded: PathTest;

  private readonly listed: Set<string>;
  private readonly isIgnored: PathTest;
  private readonly packageFiles = new Map<string, JsonField | null>();
  private readonly sources = new Map<string, SourceText>();

  constructor(
    private readonly tree: FileTree,
    private readonly candidate: Candidate,
    readonly findings: FindingList,
    readonly progress: Progress = () => {},
  ) {
    const { root, kind } = candidate;
    const settings = this.readSettings();
    const packOptions = settings?.get('packOptions');
    const rules = (key: string): PathTest =>
      packOptions ? readPackRules(packOptions.get(key), findings) : () => false;

    const matchesIgnore = rules('ignore');
    const serverFolders = this.findServerFolders(settings);

    this.kind = kind;
    this.isIncluded = rules('include');
    this.isIgnored = (path) =>
      serverFolders.some((folder) => isWithin(path, folder)) ||
      (matchesIgnore(path) && !this.isIncluded(path) && !this.describesProgram(path));

    this.paths = tree.paths
      .filter((path) => isWithin(path, root))
      .map((path) => (root ? path.slice(root.length + 1) : path))
      .filter((path) => !this.isIgnored(path));

    this.listed = new Set(this.paths);
    this.dialect = detectDialect(kind, this.paths);

    const plugins = settings?.get('setting').get('useCompilerPlugins');
    const compilers = plugins?.type === 'array' ? plugins.items().map((item) => item.string()) : [];

    this.scriptExtensions = compilers.includes('typescript') ? ['.ts', '.js'] : ['.js', '.ts'];
    this.styleExtensions = [
      ...(compilers.includes('less') ? ['.less'] : []),
      ...(compilers.includes('sass') ? ['.scss'] : []),
      this.dialect.style,
      '.less',
      '.scss',
      '.sass',
    ];
  }

  has(path: string): boolean {
    if (!isInNodeModules(path)) return this.listed.has(path);

    return !isHidden(path) && this.tree.has(this.locate(path)) && !this.isIgnored(path);
  }

  /** The first file that exists with one of the endings. */
  find(stem: string, endings: string[]): string | undefined {
    return endings.map((ending) => stem + ending).find((path) => this.has(path));
  }

  bytes(path: string): Buffer {
    return this.tree.read(this.locate(path));
  }

  source(path: string): SourceText {
    const cached = this.sources.get(path);
    if (cached) return cached;

    const { text, encoding, isCertain } = decodeText(path, this.bytes(path));
    const source = { path, text };

    if (!isCertain) {
      const offset = Math.max(0, text.search(encoding === 'utf-8' ? /\uFFFD/ : /\P{ASCII}/u));

      this.findings.add('encodingGuessed', { source, offset }, { encoding });
    }

    this.sources.set(path, source);
    return source;
  }

  config(path: string): JsonField | null {
    return readConfig(this.source(path), this.findings);
  }

  /** A folder's package.json. It is npm's file, so nothing is reported about it. */
  packageJson(folder: string): JsonField | null {
    const path = joinPath(folder, 'package.json');

    if (!this.packageFiles.has(path)) {
      const exists = this.tree.has(this.locate(path));

      this.packageFiles.set(path, exists ? peekConfig(this.tree, this.locate(path)) : null);
    }

    return this.packageFiles.get(path) ?? null;
  }

  /** With `miniprogramRoot`, npm installs beside the project file, above the program's root. */
  private locate(path: string): string {
    const { root, projectFile } = this.candidate;
    const inRoot = joinPath(root, path);
    const isNpmFile = path === 'package.json' || path.startsWith('node_modules/');

    if (!projectFile || !isNpmFile || this.tree.has(inRoot)) return inRoot;

    return joinPath(folderOf(projectFile), path);
  }

  private describesProgram(path: string): boolean {
    return path === configFiles[this.kind] || path === 'manifest.json';
  }

  private readSettings(): JsonField | null {
    const { projectFile } = this.candidate;
    if (!projectFile) return null;

    const { text } = decodeText(projectFile, this.tree.read(projectFile));

    return readConfig({ path: this.fromRoot(projectFile), text }, this.findings, 'warning');
  }

  private findServerFolders(settings: JsonField | null): string[] {
    const projectFolder = folderOf(this.candidate.projectFile ?? '');

    return serverFolderKeys
      .map((key) => settings?.get(key).string())
      .flatMap((folder) => (folder ? [this.fromRoot(joinPath(projectFolder, folder))] : []))
      .filter((folder) => folder !== '');
  }

  private fromRoot(path: string): string {
    return posix.relative(`/${this.candidate.root}`, `/${path}`);
  }
}
