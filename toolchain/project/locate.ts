import { FatalFinding } from '../findings/create';
import { FindingList } from '../findings/list';
import { readRange } from '../plugins/declarations';
import type { ProgramKind } from '../report';
import { decodeText } from '../source/decode';
import { readConfig } from '../source/json';
import type { JsonField } from '../source/json-field';
import { ancestorsOf, folderOf, isWithin, joinPath, nameOf } from '../source/paths';
import type { FileTree } from '../source/tree';
import { templateExtensions } from './dialect';

export interface Candidate {
  kind: ProgramKind;
  /** Empty for the top folder. */
  root: string;
  /** The project configuration that describes this program, if there is one. */
  projectFile: string | null;
  /** False for a lone JSON file that merely has the right name. */
  isConvincing: boolean;
}

export interface Selection {
  root?: string;
  kind?: ProgramKind;
}

export const configFiles: Record<ProgramKind, string> = {
  program: 'app.json',
  game: 'game.json',
  plugin: 'plugin.json',
  web: 'manifest.json',
};

const projectFiles = ['project.config.json', 'mini.project.json'];
const maxChoices = 50;

export function displayRoot(root: string): string {
  return root || '.';
}

/** Finds the one program that is meant, or throws a `FatalFinding` that names the choices. */
export function locateProgram(tree: FileTree, selection: Selection): Candidate {
  const all = findCandidates(tree);

  if (all.length === 0) throw explainAbsence(tree);

  let candidates = selection.root === undefined ? all : selectRoot(tree, all, selection.root);

  candidates = prefer(candidates, ({ isConvincing }) => isConvincing);
  candidates = prefer(candidates, ({ kind }) => kind === selection.kind);
  candidates = dropSubordinates(tree, candidates);
  candidates = prefer(candidates, (one) => !isDevPlugin(tree, one, candidates));

  const [first] = candidates;

  if (first && candidates.every(({ root }) => root === first.root)) return first;

  const choices = listChoices(candidates);

  throw new FatalFinding('severalPrograms', { choices: choices.join(', ') }, choices);
}

function findCandidates(tree: FileTree): Candidate[] {
  const htmlFolders = new Set(
    tree.paths
      .filter((path) => /\.html?$/i.test(path))
      .flatMap((path) => ancestorsOf(folderOf(path))),
  );

  return (Object.keys(configFiles) as ProgramKind[]).flatMap((kind) =>
    tree.paths
      .filter((path) => nameOf(path) === configFiles[kind] && !isPageConfig(tree, path))
      .filter((path) => !path.split('/').includes('miniprogram_npm'))
      .map(folderOf)
      .filter((root) => kind !== 'web' || htmlFolders.has(root) || namesHtmlEntry(tree, root))
      .map((root) => ({
        kind,
        root,
        projectFile: findProjectFile(tree, kind, root),
        isConvincing: isConvincing(tree, kind, root),
      })),
  );
}

/** pages/game/game.json belongs to a page that is called "game". */
function isPageConfig(tree: FileTree, path: string): boolean {
  const hasTemplate = templateExtensions.some((ending) =>
    tree.has(path.replace(/\.json$/, ending)),
  );

  return hasTemplate && !peekConfig(tree, path)?.get('pages').isSet;
}

function namesHtmlEntry(tree: FileTree, root: string): boolean {
  const entry = peekConfig(tree, joinPath(root, 'manifest.json'))?.get('entry').string();

  return /\.html?$/i.test(entry ?? '');
}

function isConvincing(tree: FileTree, kind: ProgramKind, root: string): boolean {
  const has = (name: string) => tree.has(joinPath(root, name));
  const sets = (key: string) => peekConfig(tree, joinPath(root, configFiles[kind]))?.get(key).isSet;

  switch (kind) {
    case 'program':
      return has('app.js') || has('app.ts') || Boolean(sets('pages'));
    case 'game':
      return has('game.js') || has('game.ts');
    case 'plugin':
      return ['main', 'publicComponents', 'pages'].some(sets);
    case 'web':
      return has('index.html') || namesHtmlEntry(tree, root);
  }
}

function findProjectFile(tree: FileTree, kind: ProgramKind, root: string): string | null {
  const key = kind === 'plugin' ? 'pluginRoot' : 'miniprogramRoot';

  for (const folder of ancestorsOf(root)) {
    for (const path of projectFiles.map((name) => joinPath(folder, name))) {
      if (!tree.has(path)) continue;

      const config = peekConfig(tree, path);
      const named = config?.get(key).string() ?? '';

      // One that does not parse is taken too, so that the loss of its ignore rules is reported.
      if (!config || folder === root || joinPath(folder, named) === root) return path;
    }
  }

  return null;
}

/** The root may name the program or its project folder, with or without the wrapping folders. */
function selectRoot(tree: FileTree, all: Candidate[], written: string): Candidate[] {
  const wrappers = ancestorsOf(folderOf(tree.paths[0] ?? ''))
    .filter((folder) => tree.paths.every((path) => isWithin(path, folder)))
    .reverse();

  for (const wrapper of wrappers) {
    const folder = joinPath(wrapper, written);
    const inside = all.filter(({ root }) => isWithin(root, folder));

    if (inside.length > 0) {
      return prefer(inside, ({ root, isConvincing }) => root === folder && isConvincing);
    }
  }

  const choices = listChoices(prefer(all, ({ isConvincing }) => isConvincing));

  throw new FatalFinding('rootNotFound', { root: written, choices: choices.join(', ') }, choices);
}

/** A project configuration speaks for everything below it, and a program for its own folders. */
function dropSubordinates(tree: FileTree, candidates: Candidate[]): Candidate[] {
  const claims = new Map<string, Candidate[]>();

  for (const candidate of candidates) {
    const folder = candidate.projectFile ? folderOf(candidate.projectFile) : candidate.root;

    claims.set(folder, [...(claims.get(folder) ?? []), candidate]);
  }

  return [...claims]
    .filter(
      ([folder]) => !ancestorsOf(folder).some((above) => above !== folder && claims.has(above)),
    )
    .flatMap(([, rivals]) => prefer(rivals, (rival) => isCompileTarget(tree, rival)));
}

/** A plug-in is part of the program beside it that uses it as version "dev". */
function isDevPlugin(tree: FileTree, { kind, root }: Candidate, all: Candidate[]): boolean {
  const usesDev = (host: Candidate) =>
    peekConfig(tree, joinPath(host.root, configFiles.program))
      ?.get('plugins')
      .entries()
      .some(([, plugin]) => readRange(plugin.get('version').stringOrNumber() ?? '') === 'dev');

  return (
    kind === 'plugin' &&
    all.some(
      (one) => one.kind === 'program' && folderOf(one.root) === folderOf(root) && usesDev(one),
    )
  );
}

function isCompileTarget(tree: FileTree, { kind, root, projectFile }: Candidate): boolean {
  const config = projectFile ? peekConfig(tree, projectFile) : null;
  if (!projectFile || !config) return false;

  const compileType = config.get('compileType').string() ?? '';
  const target = ['game', 'plugin'].includes(compileType) ? compileType : 'program';
  const named = config.get(kind === 'plugin' ? 'pluginRoot' : 'miniprogramRoot').string() ?? '';

  return kind === target && joinPath(folderOf(projectFile), named) === root;
}

function explainAbsence(tree: FileTree): FatalFinding {
  const page = tree.paths.find((path) => nameOf(path) === 'index.html');
  if (page) return new FatalFinding('webNeedsManifest', { path: page });

  const archive = tree.paths.find((path) => /\.zip$/i.test(path));
  if (archive) return new FatalFinding('nestedArchive', { path: archive });

  return new FatalFinding('noProgram');
}

function listChoices(candidates: Candidate[]): string[] {
  return [...new Set(candidates.map(({ root }) => displayRoot(root)))].sort().slice(0, maxChoices);
}

/** Narrows the list, unless that would leave nothing. */
function prefer<T>(items: T[], isPreferred: (item: T) => boolean): T[] {
  const preferred = items.filter(isPreferred);

  return preferred.length > 0 ? preferred : items;
}

/** Reads without reporting: the chosen program's files are read again, and reported on, later. */
export function peekConfig(tree: FileTree, path: string): JsonField | null {
  return readConfig({ path, text: decodeText(path, tree.read(path)).text }, new FindingList());
}
