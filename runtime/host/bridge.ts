import { agreeToPrivacy, openTypes, pageOpenTypes } from '@/runtime/shared/components';
import {
  serviceApis,
  type settingApis,
  tracedApis,
  typedNativeCalls,
} from '@/runtime/shared/host-apis';
import type { HostForLogic, HostForView, Region } from '@/runtime/shared/protocol';
import { asFields, asNumber, asText, type Fields } from '@/runtime/shared/values';
import { Cookies } from './cookies';
import { Guard } from './guard';
import { Identity } from './identity';
import { Network } from './network';
import type { Privacy } from './privacy';
import type { Sheets } from './sheets';
import type { Store } from './store';
import type { ApiHook, HostContext } from './types';

/** Codes only, since a message may name the user or the order. */
function describeFailure(error: unknown): string {
  const { code, details } = asFields(error);
  const { errCode } = asFields(details);
  const word = typeof code === 'string' && /^[\w.]{1,64}$/.test(code) ? code : 'error';

  return Number.isInteger(errCode) ? `${word} (errCode ${errCode})` : word;
}

/** The only way out of the sandbox. It trusts nothing that the program's side says. */
export class Bridge {
  private readonly cookies: Cookies;
  private readonly network: Network;
  private readonly guard: Guard;
  private readonly identity: Identity;
  private readonly apis: Map<string, ApiHook>;
  private isClosed = false;

  constructor(
    private readonly context: HostContext,
    store: Store,
    sheets: Sheets,
    /** The calls that hand the screen over, which check what goes to a hook and comes back. */
    handOvers: Record<string, ApiHook> = {},
    private readonly privacy?: Privacy,
  ) {
    const { customApis, native = {} } = context.services;
    const untyped = Object.entries(native).filter(([name]) => !typedNativeCalls.includes(name));

    this.cookies = new Cookies(context.services.openCookieJar, store);
    this.network = new Network(context, this.cookies);
    this.guard = new Guard(context, store, sheets);
    this.identity = new Identity(context.services, this.guard, sheets);

    this.apis = new Map(
      Object.entries({
        ...customApis,
        ...privacy?.calls,
        ...(Object.fromEntries(untyped) as Record<string, ApiHook>),
        ...handOvers,
        ...this.networkApis(),
        ...this.serviceApis(),
        ...this.settingApis(),
        ...this.updateApis(),
      }),
    );
  }

  get apiNames(): string[] {
    return [...this.apis.keys()];
  }

  get abilities(): string[] {
    const served = Object.entries(openTypes).flatMap(([ability, hook]) =>
      this.context.services[hook] ? ability : [],
    );

    const withPage = [...pageOpenTypes].flatMap(([ability, api]) =>
      this.apis.has(api) ? ability : [],
    );

    return [...served, ...withPage, agreeToPrivacy];
  }

  invoke: HostForLogic['invoke'] = async (api, options) => {
    try {
      const hook = this.apis.get(api);

      if (this.isClosed) throw new Error('the program is closed');

      this.guard.checkGrant(api);

      if (!hook) throw new Error('not supported');

      await this.guard.checkPermission(api);

      return asFields(await hook(asFields(options)));
    } catch (error) {
      if (tracedApis.includes(api))
        this.context.report({ type: 'callFailed', name: api, code: describeFailure(error) });

      throw error;
    }
  };

  checkGrant(api: string): void {
    this.guard.checkGrant(api);
  }

  /** Settles if the program may call the API, asking the user if need be. */
  async checkApi(api: string): Promise<void> {
    this.guard.checkGrant(api);
    await this.guard.checkPermission(api);
  }

  listRegions: HostForView['listRegions'] = async (parent) => {
    if (!this.apis.has('getRegions'))
      this.context.report({ type: 'unsupported', name: 'picker.mode.region' });

    return (await this.invoke('getRegions', { parent })).regions as Region[];
  };

  loadMedia: HostForView['loadMedia'] = (url) => this.network.send('media', { url });

  checkWebView: HostForView['checkWebView'] = (url) => this.network.checkWebView(url);

  noteStopped: HostForView['noteStopped'] = (url) => this.network.noteStopped(asText(url));

  press: HostForView['press'] = async (ability) => {
    this.context.report({ type: 'api', name: ability });
    this.guard.checkGrant(ability);

    return asFields(await this.answerPress(ability));
  };

  close(): void {
    this.isClosed = true;
    this.network.close();
  }

  private async answerPress(ability: string): Promise<unknown> {
    const { services, report } = this.context;

    const api = pageOpenTypes.get(ability);

    // The page is asked next, and then makes the call.
    if (api && this.apis.has(api)) return this.guard.checkGrant(api);
    if (ability === 'feedback' && services.openFeedback)
      return void (await services.openFeedback());

    switch (ability) {
      case agreeToPrivacy:
        return this.privacy?.agree();
      case 'getPhoneNumber':
        return this.identity.getContact(ability, 'phone');
      case 'getEmailAddress':
        return this.identity.getContact(ability, 'email');
      case 'getUserInfo':
        return this.identity.getProfile(ability, true);
      case 'chooseAvatar':
        return { avatarUrl: (await this.identity.getProfile(ability, true)).userInfo.avatarUrl };
      case 'chooseNickname':
        return { nickName: (await this.identity.getProfile(ability, true)).userInfo.nickName };
      case 'openSetting':
        return this.guard.openSetting();
      case 'exit':
        return services.exit?.();
      default:
        if (this.apis.has(ability)) return this.invoke(ability, {});

        report({ type: 'unsupported', name: `button.open-type.${ability}` });

        throw new Error('not supported');
    }
  }

  private networkApis(): Record<string, ApiHook> {
    const { network } = this;

    return {
      request: (options) => network.send('request', options),
      uploadFile: (options) => network.send('upload', options),
      downloadFile: (options) => network.send('download', options),
      abortTask: ({ task }) => network.abort(task),
      clearCookies: () => this.cookies.clear(),
      connectSocket: (options) => network.connect(options),
      sendSocketMessage: ({ task, data }) =>
        network.socket(task).send(data instanceof ArrayBuffer ? data : asText(data)),
      closeSocket: ({ task, code, reason }) =>
        network.socket(task).close(asNumber(code, 1000), asText(reason)),
    };
  }

  private serviceApis(): Record<string, ApiHook> {
    const { services } = this.context;
    const payVirtually = (method: string) => (options: Fields) =>
      services.requestVirtualPayment?.({ ...options, method });

    const hooks: Record<keyof typeof serviceApis, ApiHook> = {
      login: () => services.login?.(),
      checkSession: () => this.identity.checkSession(),
      getUserProfile: () => this.identity.getProfile('getUserProfile', true),
      getUserInfo: () => this.identity.getProfile('getUserInfo', false),
      requestSubscribeMessage: (options) => this.identity.subscribe(options),
      requestPayment: (options) => services.requestPayment?.(options),
      requestVirtualPayment: payVirtually('requestVirtualPayment'),
      requestMidasPaymentGameItem: payVirtually('requestMidasPaymentGameItem'),
      exitMiniProgram: () => services.exit?.(),

      invokeNativePlugin: ({ api_name, data }) => {
        const name = asText(api_name);

        if (!Object.hasOwn(services.customApis ?? {}, name))
          throw new Error(`there is no custom API ${name}`);

        return this.invoke(name, asFields(data));
      },
    };

    const isServed = ([api]: [string, ApiHook]) => services[serviceApis[api as keyof typeof hooks]];

    return Object.fromEntries(Object.entries(hooks).filter(isServed));
  }

  private settingApis(): Record<(typeof settingApis)[number], ApiHook> {
    return {
      authorize: (options) => this.guard.authorize(options),
      getSetting: () => this.guard.getSetting(),
      openSetting: () => this.guard.openSetting(),
    };
  }

  private updateApis(): Record<string, ApiHook> {
    const { updates } = this.context.services;

    if (!updates) return {};

    return {
      checkForUpdate: async () => ({ hasUpdate: await updates.check() }),
      downloadUpdate: () => updates.download(),
      applyUpdate: () => updates.apply(),
    };
  }
}
