import { resolvePath, splitUrl } from '@/runtime/shared/paths';
import type { Device, EnterOptions, StartRequest } from '@/runtime/shared/protocol';

/** The user chose the program from a list. */
const defaultScene = 1001;

export function readEnterOptions(given: StartRequest): EnterOptions {
  const linked = new URLSearchParams(given.link?.replace(/^[^?]*|#.*/gs, ''));
  const { path, query } = splitUrl(given.path ?? given.page ?? linked.get('page') ?? '');
  const more = given.query ?? linked.get('query') ?? {};

  return {
    path: resolvePath('', path),
    query: { ...query, ...(typeof more === 'string' ? splitUrl(`?${more}`).query : more) },
    scene: given.scene ?? defaultScene,
    referrerInfo: given.referrerInfo ?? {},
  };
}

export function describeBrowser(): Device {
  const { userAgent, language } = navigator;
  const mobile = /iPhone|iPad/.test(userAgent) ? 'ios' : /Android/.test(userAgent) && 'android';

  return {
    platform: mobile || 'devtools',
    brand: 'unknown',
    model: 'unknown',
    system: mobile === 'ios' ? 'iOS' : mobile ? 'Android' : 'Web',
    language,
    theme: 'light',
    pixelRatio: devicePixelRatio,
    statusBarHeight: 0,
    safeAreaBottom: 0,
  };
}
