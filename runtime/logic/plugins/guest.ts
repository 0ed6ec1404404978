import { answer } from '@/runtime/logic/callbacks';
import { host as link } from '@/runtime/logic/links';
import { defineGlobal } from '@/runtime/logic/lock-down';
import { createFailingApi } from '@/runtime/logic/missing-apis';
import { currentPage } from '@/runtime/logic/page';
import { failureOf } from '@/runtime/logic/report';
import { loadModule } from '@/runtime/logic/require';
import { session } from '@/runtime/logic/session';
import type { Channel } from '@/runtime/shared/channel';
import type { GuestForHost, HostForGuest } from '@/runtime/shared/guest-protocol';
import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asText, type Callback, type Fields, isCallback } from '@/runtime/shared/values';
import { mayPluginCall } from '@/toolchain/plugins/apis';
import type { GuestBoot } from '../../shared/plugin-protocol';
import { createPeer } from './create-peer';

/*
 * What runs in a plug-in's own Worker. It only makes the rules pleasant: the host and the view
 * enforce them, since the plug-in's code can change anything here.
 */

const host = link as unknown as Channel<HostForGuest>;
const peer = createPeer((message) => host.call('tellProgram', message), true);

/** Turns a program's API object into the plug-in's. */
export function startGuest(api: Fields, guest: GuestBoot): void {
  const imported = peer.decode(guest.imported);
  const { canIUse, getAccountInfoSync } = api as Record<string, Callback>;

  Object.assign(api, {
    canIUse: (schema: unknown) =>
      canIUse?.(schema) && (!(asText(schema) in api) || mayPluginCall(guest.apis, asText(schema))),
    getAccountInfoSync: () => ({
      ...asFields(getAccountInfoSync?.()),
      plugin: { appId: guest.id, version: guest.version },
    }),
  });

  for (const name of ['navigateTo', 'redirectTo', 'navigateBack']) {
    api[name] = (given: unknown) => {
      host.notify('report', { type: 'api', name });

      return answer(name, given, ({ url }) =>
        host.call('invoke', name, locate(asText(url), guest)),
      );
    };
  }

  for (const name of Object.keys(api)) {
    if (isCallback(api[name]) && !mayPluginCall(guest.apis, name)) api[name] = refused(name);
  }

  defineGlobal('wx', { ...api });
  defineGlobal('requireMiniProgram', () => imported);
}

function refused(name: string): Callback {
  return createFailingApi(name, 'no permission: plug-ins may not call this API', () => {
    host.notify('report', { type: 'api', name });

    // The host refuses it too, and so gets to tell its observer why.
    host.call('invoke', name, {}).catch(() => {});
  });
}

function locate(url: string, { offers }: GuestBoot): Fields {
  const [, scheme, path = '', search] =
    /^(plugin(?:-private)?:\/\/[^/]*)?([^?]*)\??(.*)$/s.exec(url) ?? [];
  const wanted = resolvePath(scheme ? '' : (currentPage()?.route ?? ''), path);
  const [page = wanted] =
    Object.entries(offers.pages).find((named) => named.includes(wanted)) ?? [];

  return { page, search };
}

export const guestForHost: GuestForHost = {
  answerProgram: (message) => peer.answer(message),

  loadExports() {
    const main = session.guest?.offers.main;

    try {
      return peer.encode(main ? loadModule(main) : {});
    } catch (error) {
      throw failureOf(error);
    }
  },
};
