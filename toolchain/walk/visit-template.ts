import { withoutExtension } from '../source/paths';
import type { Reach } from './reference';
import type { Role } from './resolve';
import { readTags } from './template-tags';
import { visitInlineScript } from './visit-script';
import type { Walker } from './walker';

const sourceRoles = new Map<string, Role>([
  ['import', 'template'],
  ['include', 'template'],
  ['wxs', 'viewScript'],
  ['sjs', 'viewScript'],
  ['import-sjs', 'viewScript'],
  ['image', 'asset'],
  ['cover-image', 'asset'],
]);

export function visitTemplate(walker: Walker, path: string, reach: Reach): void {
  const { project, usage } = walker;
  const source = project.source(path);

  // A shared template's relative pictures are resolved against whichever page shows it.
  const isShared = !project.find(withoutExtension(path), project.scriptExtensions);

  walker.reached.add(path);
  walker.roles.set(path, 'template');

  for (const { name, offset, attributes, script } of readTags(source.text)) {
    usage.noteTag(name, { source, offset });

    for (const attribute of attributes.values()) {
      usage.noteString(attribute.value, { source, offset: attribute.offset });
    }

    if (script) visitInlineScript(walker, { source, ...script, role: 'viewScript', reach });

    const [, scheme] =
      /^(?!https?:)([a-z][\w+.-]*):/i.exec(attributes.get('src')?.value ?? '') ?? [];

    if (name === 'web-view' && scheme)
      walker.findings.add('webViewScheme', { source, offset }, { scheme });

    const role = sourceRoles.get(name);
    const link = attributes.get('src') ?? attributes.get('from');

    if (!role || !link || link.value.includes('{{')) continue;

    const request = role === 'asset' ? localFileOf(link.value) : link.value.trim();

    if (request && !(role === 'asset' && isShared && !request.startsWith('/'))) {
      walker.follow({ role, request, place: { source, offset: link.offset }, reach });
    }
  }
}

/** The path in a URL that points into the package, without its query. */
export function localFileOf(url: string): string | undefined {
  const path = url.trim().replace(/[?#].*/s, '');

  if (/^([a-z][\w+.-]*:|\/\/)/i.test(path)) return undefined;

  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}
