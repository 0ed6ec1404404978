import { resolvePath, splitUrl } from '@/runtime/shared/paths';
import {
  type Device,
  type EnterOptions,
  type StartRequest,
  scenes,
} from '@/runtime/shared/protocol';

/** The query of a URL of any scheme. */
export function linkParameters(link = ''): URLSearchParams {
  return new URLSearchParams(link.replace(/^[^?]*|#.*/gs, ''));
}

export function readEnterOptions(given: StartRequest): EnterOptions {
  const linked = linkParameters(given.link);
  const { path, query } = splitUrl(given.path ?? given.page ?? linked.get('page') ?? '');
  const more = given.query ?? linked.get('query') ?? {};

  return {
    path: resolvePath('', path),
    query: { ...query, ...(typeof more === 'string' ? splitUrl(`?${more}`).query : more) },
    scene: given.scene ?? scenes.fromList,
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
