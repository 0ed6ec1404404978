import { isBlankJson } from '../source/json';
import type { JsonField } from '../source/json-field';
import { withoutExtension } from '../source/paths';
import type { Reach } from './reference';
import type { Walker } from './walker';

/** A page or component: a template, a script, a style sheet and a JSON file with one name. */
export function visitUnit(walker: Walker, path: string, reach: Reach): void {
  const { project } = walker;
  const stem = withoutExtension(path);
  const template = project.find(stem, [project.dialect.template]);
  const script = project.find(stem, project.scriptExtensions);
  const style = project.find(stem, project.styleExtensions);
  const configFile = project.find(stem, ['.json']);

  walker.units.add(stem);

  if (template) walker.enter(template, 'template', reach);
  if (script) walker.enter(script, 'script', reach);
  if (style) walker.enter(style, 'style', reach);
  if (!configFile) return;

  walker.reached.add(configFile);

  // Tools create this file empty, and an empty one says the same as none.
  const config = isBlankJson(project.source(configFile).text) ? null : project.config(configFile);

  if (config) followComponents(walker, config);
}

/** Follows `usingComponents` and the defaults of `componentGenerics`. */
export function followComponents(walker: Walker, config: JsonField): void {
  const placeholders = new Map(config.get('componentPlaceholder').entries());

  for (const [tag, field] of config.get('usingComponents').entries()) {
    followComponent(walker, field, placeholders.has(tag));
  }

  for (const [, generic] of config.get('componentGenerics').entries()) {
    if (generic.type === 'object' && generic.get('default').isSet) {
      followComponent(walker, generic.get('default'));
    }
  }
}

export function followComponent(walker: Walker, field: JsonField, isAsync = false): void {
  const { project, findings, resolver } = walker;
  const { place } = field;
  const request = field.requiredString()?.trim();

  if (!request) return;

  const [, scheme, name = '', component = ''] =
    /^(plugin|plugin-private|dynamic-plugin|wx):\/\/([^/]*)\/?(.*)/.exec(request) ?? [];

  if (scheme === 'plugin' && project.kind === 'plugin') {
    findings.add('pluginNested', place, { name });
  } else if (scheme === 'plugin') {
    walker.plugins.use(name, component, place);
  }

  if (scheme) return;

  const found = resolver.resolve('component', request, place.source.path);
  const absent = found && findAbsentPart(walker, withoutExtension(found));

  if (absent) findings.add('componentIncomplete', place, { request, path: absent });

  walker.follow({ role: 'component', request, place, reach: 'certain', isAsync });
}

/** Queues a declared page, and reports it if it cannot be opened. */
export function enterPage(walker: Walker, page: string, { place }: JsonField): void {
  const { project, findings, resolver } = walker;
  const absent = findAbsentPart(walker, page);
  const path = absent && resolver.resolveIgnoringCase('asset', `/${absent}`, '');

  if (path) {
    findings.add('wrongCase', place, { request: page, path });
  } else if (absent) {
    findings.add('pageMissing', place, { page, path: absent });
  }

  walker.enter(page + project.dialect.template, 'component');
}

function findAbsentPart({ project }: Walker, stem: string): string | null {
  const template = stem + project.dialect.template;

  if (!project.has(template)) return template;

  return project.find(stem, project.scriptExtensions) ? null : `${stem}.js`;
}
