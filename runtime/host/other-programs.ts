import { scenes } from '@/runtime/shared/protocol';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { linkParameters } from './defaults';
import { type Presence, requireFront, requireTap } from './presence';
import { blameProgram, readShort } from './readers';
import type { ApiHook } from './types';

const maxExtraData = 100_000;

/** Going to another program and back. The host names the referrer, so none can pose as another. */
export function otherProgramCalls(presence: Presence): Record<string, ApiHook> {
  const { manifest, services, sheets } = presence;
  const { programs } = services;

  if (!programs) return {};

  const describeReferrer = ({ extraData }: Fields) => ({
    appId: manifest.id,
    extraData: JSON.parse(
      readShort(JSON.stringify(asFields(extraData)), 'extraData', maxExtraData),
    ),
  });

  return {
    async navigateToMiniProgram(options) {
      const link = asText(options.shortLink);
      const appid = link ? linkParameters(link).get('appid') : asText(options.appId);
      const page = link ? { link } : { path: asText(options.path) };
      const referrerInfo = describeReferrer(options);

      if (!appid || !/^[\w-]{1,64}$/.test(appid)) throw blameProgram('appId should be an AppID');
      if (appid === manifest.id) throw blameProgram('a program cannot open itself');

      await requireTap(presence);
      await sheets.confirm('open', (await programs.find(appid)).name);
      requireFront(presence);
      await programs.open(appid, { ...page, scene: scenes.fromProgram, referrerInfo });
    },

    async navigateBackMiniProgram(options) {
      requireFront(presence);
      await programs.goBack({
        scene: scenes.backFromProgram,
        referrerInfo: describeReferrer(options),
      });
    },
  };
}
