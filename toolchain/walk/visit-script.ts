import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { isBuiltin } from 'node:module';
import type { SourcePosition, SourceText } from '@/toolchain/findings/position';
import { checkNamedString, findAssignedSecrets } from '../checks/secrets';
import { isTooling } from '../project/tooling';
import { analyseScript, type ScriptAnalysis } from '../scripts/analyse';
import type { ScriptImport } from '../scripts/imports';
import type { SyntaxProblem } from '../scripts/parse';
import { withoutExtension } from '../source/paths';
import type { Reach } from './reference';
import { isRemote } from './resolve';
import type { Walker } from './walker';

/** A script file, or the part of a template or HTML page that is script. */
export interface ScriptRegion {
  source: SourceText;
  start: number;
  code: string;
  role: 'script' | 'viewScript';
  reach: Reach;
}

export function visitScriptFile(
  walker: Walker,
  path: string,
  role: ScriptRegion['role'],
  reach: Reach,
): void {
  const { project } = walker;

  const isData = /\.(json|css|png|jpe?g|gif|svg|webp|wasm)$/i.test(path);

  if (isData && !isUtf8(project.bytes(path))) {
    walker.enter(path, 'data', reach);
    return;
  }

  if (reach === 'guessed' && !couldBeLoaded(walker, path)) return;

  const source = project.source(path);
  const region = { source, start: 0, code: source.text, role, reach };
  const analysis = analyse(walker, region);

  if (reach === 'guessed' && runsOnNode(walker, source, analysis)) return;

  // Scripts may import data, but a file that parses as code is checked whatever its name.
  if (isData && 'detail' in analysis) {
    walker.enter(path, path.endsWith('.css') ? 'style' : 'data', reach);
    return;
  }

  walker.reached.add(path);
  walker.roles.set(path, role);
  record(walker, region, analysis);
}

export function visitInlineScript(walker: Walker, region: ScriptRegion): void {
  record(walker, region, analyse(walker, region));
}

function analyse({ project, analyses }: Walker, { source, code, role }: ScriptRegion) {
  const apiObjects = role === 'script' ? project.dialect.apiObjects : [];
  const language = source.path.endsWith('.ts') ? 'ts' : 'js';
  const key = createHash('sha256').update(`${role} ${language} `).update(code).digest('hex');
  const analysis = analyses.get(key) ?? analyseScript(code, language, apiObjects);

  analyses.set(key, analysis);
  return analysis;
}

function couldBeLoaded({ project, reached }: Walker, path: string): boolean {
  const stem = withoutExtension(path);

  if (isTooling(path)) return false;
  if (project.kind === 'web') return !path.endsWith('.ts');

  const preferred = project.find(stem, project.scriptExtensions) ?? path;
  const template = stem + project.dialect.template;

  return preferred === path && (!project.has(template) || reached.has(template));
}

function runsOnNode(
  { resolver }: Walker,
  source: SourceText,
  analysis: ScriptAnalysis | SyntaxProblem,
): boolean {
  const needsNode = ({ request, timing }: ScriptImport) =>
    timing === 'load' && isBuiltin(request) && !resolver.resolve('script', request, source.path);

  return (
    source.text.startsWith('#!') || ('imports' in analysis && analysis.imports.some(needsNode))
  );
}

function record(
  walker: Walker,
  region: ScriptRegion,
  analysis: ScriptAnalysis | SyntaxProblem,
): void {
  const { findings, usage } = walker;
  const { source, start, reach } = region;
  const at = (offset: number): SourcePosition => ({ source, offset: start + offset });

  if ('detail' in analysis) {
    const severity = reach === 'certain' ? 'error' : 'warning';

    findings.add('scriptSyntax', at(analysis.offset), { detail: analysis.detail }, severity);
    walker.unparsed.add(source.path);
    findAssignedSecrets(source, findings);
    return;
  }

  for (const { code, offset, params, throwsAtLoad } of analysis.hazards) {
    findings.add(
      code,
      at(offset),
      params,
      throwsAtLoad && reach === 'certain' ? 'error' : undefined,
    );
  }

  for (const { text, offset } of analysis.apis) usage.noteApi(text, at(offset));

  for (const { text, offset, end, name } of analysis.strings) {
    usage.noteString(text, at(offset));
    walker.checkNamedAsset(text, at(offset));

    if (name && checkNamedString(name, text, at(offset), findings)) {
      // As it is written, which escapes and concatenation make differ from its value.
      findings.conceal(region.code.slice(offset + 1, end - 1));
    }
  }

  usage.hasComputedApi ||= analysis.hasComputedApi;

  const fallsBack = analysis.imports.some(({ timing }) => timing === 'computed');

  for (const found of analysis.imports) {
    if (found.timing !== 'bundled' || fallsBack)
      followImport(walker, region, found, at(found.offset));
  }
}

function followImport(
  walker: Walker,
  region: ScriptRegion,
  { request, timing, isImport }: ScriptImport,
  place: SourcePosition,
): void {
  const { role, source } = region;
  const reach = timing === 'load' && region.reach === 'certain' ? 'certain' : 'possible';
  const reference = { role, request, place, reach, isAsync: timing === 'async', isImport } as const;

  if (isRemote(request)) {
    walker.reportRemote(reference);
  } else if (timing === 'computed') {
    guessScripts(walker, request, source.path);
  } else if (timing === 'bundled') {
    const path = request.startsWith('.')
      ? undefined
      : walker.resolver.resolve(role, request, source.path);

    if (!path) return;

    walker.link(source.path, request, path);
    walker.enter(path, role, 'possible');
  } else if (timing !== 'url') {
    // In a page, only an import map can give a bare name a meaning.
    const isMapped = walker.project.kind === 'web' && !/^[./]/.test(request);

    if (!isMapped) walker.follow(reference);
  }
}

function guessScripts(walker: Walker, beginning: string, from: string): void {
  if (beginning === '') {
    // Every built npm package passes unknown names on, but only ever those that it spells out.
    if (!/\b(miniprogram_npm|node_modules)\//.test(from)) walker.guess('');
    return;
  }

  // A letter stands in for the unknown rest, so that a trailing slash survives.
  for (const stem of walker.resolver.stems('script', `${beginning}x`, from)) {
    if (stem.endsWith('x')) walker.guess(stem.slice(0, -1));
  }
}
