import { Bridge } from '@/runtime/host/bridge';
import { refusedApisOf } from '@/runtime/host/guard';
import type { Store } from '@/runtime/host/store';
import type { HostContext, ProgramManifest, ProgramStorage } from '@/runtime/host/types';
import { asText, type Fields } from '@/runtime/shared/values';
import { requirementsOf } from '@/toolchain/apis';
import { defaultPluginApis, mayPluginCall, pluginApiGroups } from '@/toolchain/plugins/apis';
import type { Offers } from '../../shared/plugin-protocol';
import type { PluginSurroundings } from './surroundings';

/** On a page of the host's, these would close it or change its bars. */
const needsOwnPage =
  /^(redirectTo|navigateBack|pageScrollTo|hideHomeButton|setBackground.*|.*NavigationBar.*|.*PullDownRefresh)$/;

/** The bridge's own calls, and the APIs that need them. */
const servedFor: Record<string, string[]> = {
  abortTask: ['request', 'uploadFile', 'downloadFile'],
  clearCookies: pluginApiGroups.storage,
  chooseFiles: ['chooseImage', 'chooseMedia', 'chooseMessageFile'],
  'data:': pluginApiGroups.storage,
  'file:': ['getFileSystemManager', 'saveFile'],
};

/** A part of the host program's storage, under keys that the host's own store never shows. */
export function storageOf(storage: ProgramStorage, pluginId: string): ProgramStorage {
  const prefix = `plugin:${pluginId}:`;

  return {
    quotaBytes: storage.quotaBytes,
    set: (key, value) => storage.set(prefix + key, value),
    remove: (key) => storage.remove(prefix + key),

    async load() {
      const own = Object.entries(await storage.load()).filter(([key]) => key.startsWith(prefix));

      return Object.fromEntries(own.map(([key, value]) => [key.slice(prefix.length), value]));
    },
  };
}

/** A plug-in's only way out. Like the program's bridge, it trusts nothing that it is told. */
export class GuestBridge {
  /** It serves the network alone, held to the plug-in's domains. */
  readonly network: Bridge;

  constructor(
    private readonly around: PluginSurroundings,
    private readonly alias: string,
    private readonly context: HostContext,
    private readonly offers: Offers,
    store: Store,
  ) {
    this.network = new Bridge(context, store, around.sheets);
  }

  /** Read at each call, since a newer manifest may shorten it while the plug-in runs. */
  get listed(): readonly string[] {
    return this.around.options.manifest.pluginApis ?? defaultPluginApis;
  }

  allows(api: string): boolean {
    const names = Object.hasOwn(servedFor, api) ? (servedFor[api] ?? []) : [api];
    const refused = refusedApisOf(this.manifest);

    return names.some((name) => mayPluginCall(this.listed, name) && !refused.includes(name));
  }

  async checkApi(api: string): Promise<void> {
    const { permission } = requirementsOf(api);

    if (!this.allows(api)) this.refuse(api, 'plug-ins may not call this API in this superapp');

    if (permission && !this.manifest.permissions.includes(permission)) {
      this.refuse(api, `the plug-in does not declare ${permission}`);
    }

    if (needsOwnPage.test(api) && (await this.around.logic.call('frontPlugin')) !== this.alias) {
      this.refuse(api, 'a plug-in may call this only on a page of its own');
    }
  }

  async invoke(api: string, options: Fields): Promise<Fields> {
    await this.checkApi(api);

    if (['navigateTo', 'redirectTo', 'navigateBack'].includes(api)) {
      await this.navigate(api, options);

      return {};
    }

    if (this.network.apiNames.includes(api)) return this.network.invoke(api, options);

    // The user knows the host program, so its permissions and consents hold as well.
    return this.around.invoke(api, options);
  }

  refuse(name: string, problem: string): never {
    const reason = `no permission: ${problem}`;

    this.context.report({ type: 'refused', name, reason });

    throw new Error(reason);
  }

  private get manifest(): ProgramManifest {
    return this.context.manifest;
  }

  private async navigate(api: string, { page, search }: Fields): Promise<void> {
    const name = asText(page);

    if (api !== 'navigateBack' && !Object.hasOwn(this.offers.pages, name)) {
      throw new Error(`page "${name}" is not one of the plug-in's`);
    }

    const url = `plugin://${this.alias}/${encodeURIComponent(name)}?${asText(search)}`;

    await this.around.logic.call('navigate', api, { url });
  }
}
