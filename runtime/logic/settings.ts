import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asList, asText, type Fields } from '@/runtime/shared/values';
import { units } from './packages';
import { session } from './session';

/** app.json's `window`, overridden by the page's own file. */
export function windowConfigOf(route: string): Fields {
  const { style, window } = session.app.config;

  return themed({ style, ...asFields(window), ...units.get(route)?.config });
}

export function tabBarConfig(): Fields {
  return themed(asFields(session.app.config.tabBar));
}

export function tabRoutes(): string[] {
  const tabs = asList(asFields(session.app.config.tabBar).list);

  return tabs.map((tab) => resolvePath('', asText(asFields(tab).pagePath)));
}

/** Puts in the values of theme.json's `@names`. */
function themed(config: Fields): Fields {
  const values = asFields(session.app.themes[session.device.theme]);

  return JSON.parse(JSON.stringify(config), (_key, value) =>
    typeof value === 'string' && value.startsWith('@') ? (values[value.slice(1)] ?? value) : value,
  );
}
