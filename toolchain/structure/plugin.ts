import { storable } from '../findings/create';
import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import { enterPage, followComponent } from '../walk/visit-unit';
import type { Walker } from '../walk/walker';
import { enterScript, type Structure } from './shared-settings';

const namesOf = (entries: [string, JsonField][]) => entries.map(([name]) => storable(name));

export function readPlugin(walker: Walker, config: JsonField): Structure {
  const main = config.get('main').string();
  const components = config.get('publicComponents').entries();
  const publicPages = config.get('pages').entries();
  const pages: string[] = [];

  const { dialect } = walker.project;

  if (dialect.name !== 'wechat')
    walker.findings.add('pluginDialect', config.place, { extension: dialect.template });

  for (const [, field] of components) followComponent(walker, field);

  for (const [, field] of publicPages) {
    const written = field.requiredString();
    if (written === null) continue;

    pages.push(joinPath(written));
    enterPage(walker, joinPath(written), field);
  }

  if (!main && components.length === 0 && pages.length === 0) {
    walker.findings.add('pluginEmpty', config.place);
  }

  return {
    entry: main ? enterScript(walker, joinPath(main), config.get('main').place) : null,
    pages,
    offers: { components: namesOf(components), pages: namesOf(publicPages) },
  };
}
