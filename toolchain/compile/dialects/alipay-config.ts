import { asObject, type Json } from '../plain-json';
import { hasScopedSlots } from './alipay-slots';
import { frontColorOn, readColor } from './colors';

/** app.json in WeChat's words. */
export function translateAppConfig(config: Json): Json {
  const { items, textColor, customize, ...tabBar } = asObject(config.tabBar);

  const list = (Array.isArray(items) ? items : []).map(asObject).map((item) => ({
    pagePath: item.pagePath,
    text: item.name,
    iconPath: item.icon,
    selectedIconPath: item.activeIcon,
  }));

  const tabs = {
    ...tabBar,
    list,
    color: readColor(textColor),
    selectedColor: readColor(tabBar.selectedColor),
    backgroundColor: readColor(tabBar.backgroundColor),
    ...(customize === true && { custom: true, customUnit: 'customize-tab-bar/index' }),
  };

  return {
    ...config,
    window: { ...translateWindow(asObject(config.window)), isAlipay: true },
    tabBar: list.length > 0 ? tabs : undefined,
  };
}

/** A component shares the page's styles unless it says otherwise. */
export function translateUnitConfig(config: Json, template: string): Json {
  return {
    styleIsolation: 'shared',
    ...translateWindow(config),
    hasScopedSlots: hasScopedSlots(template),
  };
}

/** What is unset stays so, since a page's settings are laid over the app's. */
function translateWindow(window: Json): Json {
  const { defaultTitle, titleBarColor, pullRefresh, transparentTitle, ...rest } = window;
  const barColor = readColor(titleBarColor);

  const translated = {
    navigationBarTitleText: defaultTitle,
    navigationBarBackgroundColor: barColor,
    navigationBarTextStyle: barColor && frontColorOn(barColor),
    backgroundColor: readColor(rest.backgroundColor),
    enablePullDownRefresh: readFlag(pullRefresh),
    isBarTransparent:
      transparentTitle === undefined ? undefined : /^(always|auto)$/.test(String(transparentTitle)),
  };

  const set = Object.entries(translated).filter(([, value]) => value !== undefined);

  return { ...rest, ...Object.fromEntries(set) };
}

function readFlag(value: unknown): boolean | undefined {
  return value === undefined ? undefined : /^(true|yes)$/i.test(String(value));
}
