import { codeExtensions } from '../bundle/select';
import { extensionOf, folderOf, joinPath, withoutExtension } from '../source/paths';
import type { Walker } from '../walk/walker';
import type { CodeIndex, ModuleRole } from './code-index';
import { compileScript, compileViewScript } from './script';
import { compileStyle } from './style';
import { compileTemplate } from './template';
import { describeUnit } from './units';
import { compileWebFile } from './web';

const preprocessed = /\.(less|scss|sass)$/;

/** Replaces the code among `files` with its compiled form, and tells how the parts fit together. */
export async function compileCode(
  walker: Walker,
  files: Map<string, Uint8Array>,
): Promise<CodeIndex> {
  const { project } = walker;
  const index: CodeIndex = { modules: {}, units: {}, styledData: [] };

  if (project.kind === 'web') {
    for (const [path, bytes] of files) files.set(path, compileWebFile(path, bytes));

    return { ...index, isRelocated: true };
  }

  const stems = [...walker.units, ...(project.kind === 'program' ? ['app'] : [])];

  for (const stem of stems.sort()) index.units[stem] = describeUnit(walker, stem);

  for (const path of files.keys()) {
    const role = moduleRoleOf(walker, path);

    if (!role) continue;

    project.progress(path);
    files.set(path, Buffer.from(await compileModule(walker, index, path, role)));
    index.modules[path] = { role, links: linksOf(walker, path, role) };
  }

  await compileStyles(walker, index, files);
  project.progress(null);

  return index;
}

function moduleRoleOf({ roles }: Walker, path: string): ModuleRole | undefined {
  const role = roles.get(path);

  if (role === 'template') return role;

  const extension = extensionOf(path);

  return extension === '' || (codeExtensions.has(extension) && extension !== '.css')
    ? role
    : undefined;
}

async function compileModule(
  walker: Walker,
  index: CodeIndex,
  path: string,
  role: ModuleRole,
): Promise<string> {
  const source = walker.project.source(path);

  if (role === 'template') return compileTemplate(walker, source, index.units);

  const { code, problem } = await (role === 'script' ? compileScript : compileViewScript)(source);

  if (problem && !walker.unparsed.has(path)) {
    walker.findings.add('scriptSyntax', { source, offset: 0 }, { detail: problem }, 'warning');
  }

  return code;
}

/** A compiled template names its imports from the root and without their extension. */
function linksOf(walker: Walker, path: string, role: ModuleRole): Record<string, string> {
  const links = [...(walker.links.get(path) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));

  if (role !== 'template') return Object.fromEntries(links);

  const engineLinks = links.map(([request, target]) => {
    const rooted = joinPath(request.startsWith('/') ? '' : folderOf(path), request);
    const key = rooted.replace(/^(\.\.\/)+/, '');

    return [
      `${walker.roles.get(target)}:${/\.wx(ml|s)$/.test(key) ? withoutExtension(key) : key}`,
      target,
    ];
  });

  return Object.fromEntries([...links, ...engineLinks]);
}

async function compileStyles(walker: Walker, index: CodeIndex, files: Map<string, Uint8Array>) {
  const sheets = new Set(Object.values(index.units).flatMap(({ style }) => style ?? []));

  // A set's iterator also visits what is added on the way.
  for (const path of sheets) {
    walker.project.progress(path);

    const { css, imports } = await compileStyle(walker, walker.project.source(path));

    files.set(path, Buffer.from(css));

    index.styledData = [
      ...new Set([...index.styledData, ...(css.match(/(?<=\[data-)[a-z-]+/g) ?? [])]),
    ];

    for (const imported of imports) sheets.add(imported);
  }

  // What Less and Sass import is by now part of the importing sheet.
  for (const path of files.keys()) {
    if (preprocessed.test(path) && !sheets.has(path)) files.delete(path);
  }
}
