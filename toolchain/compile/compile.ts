import { codeExtensions } from '../bundle/select';
import { extensionOf } from '../source/paths';
import type { Walker } from '../walk/walker';
import type { CodeIndex, ModuleEntry, ModuleRole } from './code-index';
import { isTranslated } from './dialects/translate';
import { compileScript } from './script';
import { compileStyle } from './style';
import { compileTemplate } from './template';
import { describeUnit } from './units';
import { compileViewScript } from './view-script';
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

    const { code, links, imports } = await compileModule(walker, index, path, role);
    const written = [...(walker.links.get(path) ?? [])].sort(([a], [b]) => (a < b ? -1 : 1));

    files.set(path, Buffer.from(code));
    index.modules[path] = { role, links: { ...Object.fromEntries(written), ...links }, imports };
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
): Promise<{ code: string } & Partial<ModuleEntry>> {
  const source = walker.project.source(path);

  if (role === 'template') return compileTemplate(walker, source, index.units);

  const { code, imports, problem } = await (role === 'script'
    ? compileScript(source)
    : compileViewScript(source, !isTranslated(walker.project.dialect)));

  if (problem && !walker.unparsed.has(path)) {
    walker.findings.add('scriptSyntax', { source, offset: 0 }, { detail: problem }, 'warning');
  }

  return { code, imports };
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
