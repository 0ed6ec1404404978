import { resolvePath } from '@/runtime/shared/paths';
import { asText } from '@/runtime/shared/values';
import { type Presence, requireTap } from './presence';
import { findImage, readShort } from './readers';
import type { ApiHook } from './types';

const maxPathLength = 2000;
const maxTitleLength = 200;

/** The host makes the link, so a program can share no page but its own. */
export function sharingCalls(presence: Presence): Record<string, ApiHook> {
  const { manifest, services, sheets } = presence;
  const { launchLink, native } = services;

  if (!launchLink || !native?.shareAppMessage) return {};

  return {
    async shareAppMessage(options) {
      const url = readShort(asText(options.path), 'path', maxPathLength);
      const [written = '', query = ''] = url.split(/\?(.*)/s);
      const path = resolvePath('', written);
      const title = [...(asText(options.title) || manifest.name)].slice(0, maxTitleLength).join('');
      const link = new URL(launchLink);

      for (const [name, value] of Object.entries({ appid: manifest.id, page: path, query })) {
        if (value) link.searchParams.set(name, value);
      }

      await requireTap(presence);
      await native.shareAppMessage?.(
        { appid: manifest.id, title, link: link.href, path, query, ...findImage(options) },
        sheets.confirm,
      );
    },
  };
}
