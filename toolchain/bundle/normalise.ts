import { isUtf8 } from 'node:buffer';
import type { Project } from '../project/project';
import { isBlankJson, parseJson, printJson } from '../source/json';
import { extensionOf, withoutExtension } from '../source/paths';
import { codeExtensions } from './select';
import { packWebAssembly } from './web-assembly';
import { isWebAssembly } from './web-assembly-paths';

const sourceMapComment =
  /\/\/[#@] ?source(Mapping)?URL=[^\s'"`]+[ \t]*$|\/\*[#@] ?sourceMappingURL=[^\s'"`*]+ ?\*\//gm;

const markupExtensions = ['.html', '.htm'];

/**
 * Text becomes UTF-8 with LF line ends, and JSON strict JSON.
 */
export function normaliseFiles(project: Project, paths: string[]): Map<string, Uint8Array> {
  return new Map(paths.map((path) => [path, normalise(project, path)]));
}

/** An inline map holds the sources, which devices must not get. Lines keep their numbers. */
export function withoutSourceMaps(text: string): string {
  return text.replace(sourceMapComment, '');
}

function normalise(project: Project, path: string): Uint8Array {
  const extension = extensionOf(path);

  if (isWebAssembly(path) && project.kind !== 'web') return packWebAssembly(project, path);

  if (extension === '.json') {
    const { text } = project.source(path);
    const isUnitConfig = project.has(withoutExtension(path) + project.dialect.template);

    if (isUnitConfig && isBlankJson(text)) return Buffer.from('{}');

    const parsed = parseJson(text);

    return 'problem' in parsed ? project.bytes(path) : Buffer.from(printJson(parsed, text));
  }

  return isProgramText(project, path)
    ? Buffer.from(withoutSourceMaps(project.source(path).text))
    : project.bytes(path);
}

/** Other data keeps its bytes, since the code that reads it may expect exactly those. */
export function isProgramText(project: Project, path: string): boolean {
  const extension = extensionOf(path);

  if (extension === '.svg') return isUtf8(project.bytes(path));

  return codeExtensions.has(extension) || markupExtensions.includes(extension);
}
