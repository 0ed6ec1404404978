import type { SourcePosition } from '@/toolchain/findings/position';
import { Usage } from '../checks/usage';
import type { ModuleRole } from '../compile/code-index';
import type { FindingList } from '../findings/list';
import { PluginDeclarations } from '../plugins/declarations';
import type { Project } from '../project/project';
import type { Severity } from '../report';
import type { ScriptAnalysis } from '../scripts/analyse';
import type { SyntaxProblem } from '../scripts/parse';
import { packageOf, type Subpackage } from '../structure/layout';
import { MissingFiles } from './missing';
import type { Reach, Reference } from './reference';
import { isRemote, Resolver, type Role } from './resolve';

export interface Visit {
  path: string;
  role: Exclude<Role, 'asset'> | 'html' | 'data';
  reach: Reach;
}

export const scriptFile = /\.([cm]?js|ts)$/;

/** Follows references from a program's entries. What it reaches is the program's code. */
export class Walker {
  readonly findings: FindingList;
  readonly resolver: Resolver;
  readonly usage = new Usage();
  readonly reached = new Set<string>();
  readonly plugins: PluginDeclarations;
  /** By a hash of the script, since subpackages often hold copies of the same library. */
  readonly analyses = new Map<string, ScriptAnalysis | SyntaxProblem>();
  readonly missing: MissingFiles;
  /** For the compiler: pages and components, what each file is, and where its paths lead. */
  readonly units = new Set<string>();
  readonly roles = new Map<string, ModuleRole>();
  readonly links = new Map<string, Map<string, string>>();
  /** Scripts whose syntax error has been reported. */
  readonly unparsed = new Set<string>();

  private readonly queues: Record<Reach, Visit[]> = { certain: [], possible: [], guessed: [] };
  private readonly guessedPrefixes = new Set<string>();

  constructor(
    readonly project: Project,
    readonly subpackages: Subpackage[],
  ) {
    this.findings = project.findings;
    this.plugins = new PluginDeclarations(project.findings);
    this.resolver = new Resolver(project);
    this.missing = new MissingFiles(project, this.resolver);
  }

  enter(path: string, role: Visit['role'], reach: Reach = 'certain'): void {
    this.queues[reach].push({ path, role, reach });
  }

  /** Surer visits come first, so that each file is visited once, at its surest. */
  *visits(): Generator<Visit> {
    const { certain, possible, guessed } = this.queues;
    const visited = new Set<string>();

    while (true) {
      const visit = certain.pop() ?? possible.pop() ?? guessed.pop();
      if (!visit) return;

      const key = `${visit.role} ${visit.path}`;
      if (visited.has(key)) continue;

      visited.add(key);
      yield visit;
    }
  }

  /** Resolves a reference and queues its file, or reports why that fails. */
  follow(reference: Reference): void {
    const { role, request, place, reach } = reference;

    if (isRemote(request)) {
      this.reportRemote(reference);
      return;
    }

    const path = this.resolver.resolve(role, request, place.source.path, reference.isImport);

    if (path === undefined) {
      this.missing.report(reference, severityOf(reference));
      return;
    }

    if (role !== 'asset') this.link(place.source.path, request, path);
    if (!reference.isAsync) this.checkPackageBoundary(reference, path);

    if (role === 'asset') {
      this.enter(path, 'data', reach);
    } else {
      this.enter(path, role, reach);
    }
  }

  link(from: string, request: string, path: string): void {
    this.links.set(from, (this.links.get(from) ?? new Map()).set(request, path));
  }

  /** Queues every script that a computed path with this beginning could name. */
  guess(prefix: string): void {
    if (this.guessedPrefixes.has(prefix)) return;

    this.guessedPrefixes.add(prefix);

    for (const path of this.project.paths) {
      const isScript = path.startsWith(prefix) && scriptFile.test(path);

      if (isScript && !path.slice(prefix.length).includes('miniprogram_npm/')) {
        this.enter(path, 'script', 'guessed');
      }
    }
  }

  reportRemote(reference: Reference): void {
    const { role, request, place } = reference;

    this.usage.noteString(request.replace(/^\/\//, 'https://'), place);

    if (role === 'style') {
      this.findings.add('remoteStyle', place, { url: request });
    } else if (role !== 'asset') {
      this.findings.add('remoteImport', place, { url: request }, severityOf(reference));
    }
  }

  /** A game has no templates, so its pictures and sounds are named by strings alone. */
  checkNamedAsset(text: string, place: SourcePosition): void {
    const path = text.replace(/^\.?\//, '');

    if (
      this.project.kind === 'game' &&
      !/\.([cm]?js|ts|json)$/.test(path) &&
      this.project.has(path)
    )
      this.checkPackageBoundary({ role: 'asset', request: text, place, reach: 'possible' }, path);
  }

  private checkPackageBoundary(reference: Reference, path: string): void {
    const { place, reach } = reference;
    const from = packageOf(place.source.path, this.subpackages);
    const to = packageOf(path, this.subpackages);

    if (from === to) return;

    if (to.root === '') {
      if (!from.independent) return;

      this.findings.add(
        'independentUsesMain',
        place,
        { root: from.root, path },
        severityOf(reference),
      );
      return;
    }

    // A game's main package loads a subpackage itself, and may use its files from then on.
    if (this.project.kind === 'game' && from.root === '' && reach !== 'certain') return;

    this.findings.add('crossPackage', place, { root: to.root, path }, severityOf(reference));
  }
}

/**
 * A page still opens without a picture, a style sheet or an imported template, and code may never
 * reach a late import.
 */
function severityOf({ role, reach }: Reference): Severity {
  const isVital = role === 'script' || role === 'viewScript' || role === 'component';

  return isVital && reach === 'certain' ? 'error' : 'warning';
}
