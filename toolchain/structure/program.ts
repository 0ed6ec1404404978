import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import { enterPage, followComponents } from '../walk/visit-unit';
import type { Walker } from '../walk/walker';
import { packageOf } from './layout';
import { enterScript, readSharedSettings, type Structure } from './shared-settings';
import { checkTabBar } from './tab-bar';

const extendedLibraries = new Map([
  ['weui', 'weui-miniprogram'],
  ['kbone', 'miniprogram-render'],
]);

export function readProgram(walker: Walker, config: JsonField): Structure {
  readSharedSettings(walker, config);

  for (const [key] of config.get('useExtendedLib').entries()) {
    walker.missing.extendedLibraries.add(extendedLibraries.get(key) ?? key);
  }

  enterApp(walker, config);

  const mainPages = readMainPages(walker, config);
  const pages = [...mainPages, ...readSubpackagePages(walker)];

  config.get('window').expect('object');
  checkTabBar(walker, config.get('tabBar'), mainPages);
  checkPreloadRules(walker, config.get('preloadRule'), pages);

  return { entry: readEntryPage(walker, config.get('entryPagePath'), pages), pages };
}

function enterApp(walker: Walker, config: JsonField): void {
  const { project, findings } = walker;
  const script = project.find('app', project.scriptExtensions);
  const style = project.find('app', project.styleExtensions);

  if (script) {
    walker.enter(script, 'script');
  } else {
    findings.add('appScriptMissing', config.place);
  }

  if (style) walker.enter(style, 'style');
  if (config.get('appBar').isSet)
    walker.enter(`app-bar/index${project.dialect.template}`, 'component');

  followComponents(walker, config);

  for (const field of [config.get('themeLocation'), config.get('sitemapLocation')]) {
    const path = joinPath(field.string() ?? '');

    if (project.has(path)) walker.enter(path, 'data');
  }
}

function readMainPages(walker: Walker, config: JsonField): string[] {
  const pages = readPages(walker, config.get('pages').requiredItems(), '');

  for (const [page, { place }] of pages) {
    const { root } = packageOf(page, walker.subpackages);

    if (root !== '') walker.findings.add('mainPageInSubpackage', place, { page, root });
  }

  return [...pages.keys()];
}

function readSubpackagePages(walker: Walker): string[] {
  return walker.subpackages.flatMap(({ config, root }) => {
    const entry = config.get('entry');
    const script = entry.string();

    if (script) enterScript(walker, joinPath(root, script), entry.place);

    return [...readPages(walker, config.get('pages').items(), root).keys()];
  });
}

function readPages(walker: Walker, fields: JsonField[], root: string): Map<string, JsonField> {
  const pages = new Map<string, JsonField>();

  for (const field of fields) {
    const written = field.requiredString();
    if (written === null) continue;

    const page = joinPath(root, written);

    if (pages.has(page)) {
      walker.findings.add('pageDuplicate', field.place, { page });
    } else {
      pages.set(page, field);
      enterPage(walker, page, field);
    }
  }

  return pages;
}

function readEntryPage({ findings }: Walker, field: JsonField, pages: string[]): string | null {
  const written = field.string();
  if (!written) return pages[0] ?? null;

  const page = joinPath(written.replace(/\?.*/, ''));

  if (!pages.includes(page)) findings.add('pageUnknown', field.place, { field: field.name, page });

  return page;
}

function checkPreloadRules(
  { findings, subpackages }: Walker,
  rules: JsonField,
  pages: string[],
): void {
  const names = new Set(['__APP__', ...subpackages.flatMap(({ name, root }) => [name, root])]);

  for (const [page, rule] of rules.entries()) {
    if (!pages.includes(joinPath(page))) findings.add('preloadUnknown', rule.place, { name: page });

    for (const field of rule.get('packages').items()) {
      const name = field.string();

      if (name !== null && !names.has(name) && !names.has(joinPath(name))) {
        findings.add('preloadUnknown', field.place, { name });
      }
    }
  }
}
