import type { JsonField } from '../source/json-field';
import { joinPath } from '../source/paths';
import { localFileOf } from '../walk/visit-template';
import { enterPage } from '../walk/visit-unit';
import type { Walker } from '../walk/walker';

const maxTabs = 5;

const wechatSpelling = { list: 'list', icons: ['iconPath', 'selectedIconPath'], min: 2 };
const alipaySpelling = { list: 'items', icons: ['icon', 'activeIcon'], min: 1 };

export function checkTabBar(walker: Walker, tabBar: JsonField, mainPages: string[]): void {
  if (tabBar.entries().length === 0) return;

  const { findings, project } = walker;
  const { list, icons, min } = project.dialect.name === 'alipay' ? alipaySpelling : wechatSpelling;
  const tabs = tabBar.get(list).requiredItems();

  if (tabs.length > 0 && (tabs.length < min || tabs.length > maxTabs)) {
    findings.add('tabCount', tabBar.get(list).place, { count: tabs.length, min, max: maxTabs });
  }

  for (const tab of tabs.filter((item) => item.expect('object'))) {
    const pageField = tab.get('pagePath');
    const page = pageField.requiredString();

    if (page && !mainPages.includes(joinPath(page))) {
      findings.add('tabPageUnknown', pageField.place, { page });
    }

    for (const key of icons) followIcon(walker, tab.get(key));
  }

  for (const key of ['custom', 'customize']) {
    const field = tabBar.get(key);
    const stem = `${key}-tab-bar/index`;

    if (!field.boolean()) continue;

    if (walker.resolver.resolveIgnoringCase('component', `/${stem}`, '')) {
      enterPage(walker, stem, field);
    } else {
      findings.add('customTabBarMissing', field.place, { path: stem });

      // A unit with no files, since a container in an app may be one that always mounts the bar.
      walker.units.add(stem);
    }
  }
}

function followIcon(walker: Walker, field: JsonField): void {
  const request = localFileOf(field.string() ?? '');

  // "@name" takes the path from the theme.
  if (request && !request.startsWith('@')) {
    walker.follow({ role: 'asset', request, place: field.place, reach: 'certain' });
  }
}
