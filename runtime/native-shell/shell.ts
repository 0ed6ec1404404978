import type { Container } from '@/runtime/container/container';
import { ContainerError } from '@/runtime/container/device-api';
import type { ContainerOptions } from '@/runtime/container/types';
import { openCookieJar } from '@/runtime/host/cookie-jar';
import type { Device } from '@/runtime/shared/protocol';
import { asFields } from '@/runtime/shared/values';
import { mountStorefront } from '@/runtime/storefront/storefront';
import type { Handlers, Link } from './link';
import { type Given, parse, results } from './messages';
import { forProgram, nativeCalls } from './native-calls';
import { NativeMaps } from './native-maps';
import { NativeNetwork } from './native-network';

export interface ShellPage {
  /** Programs cover it. */
  main: HTMLElement;
  storefront: HTMLElement;
  createContainer(options: ContainerOptions): Container;
}

/** The container and the storefront, kept as the app says: one container for each user in turn. */
export class Shell {
  container: Container;
  private readonly network: NativeNetwork;
  private readonly maps: NativeMaps;
  private state: Given<'update'>;

  constructor(
    private readonly page: ShellPage,
    private readonly link: Link,
    private readonly settings: Given<'start'>,
  ) {
    this.network = new NativeNetwork(link);
    this.maps = new NativeMaps(link);
    this.state = settings;
    this.container = this.openContainer();
    this.draw();
  }

  readonly handlers: Handlers = {
    update: (changes) => this.update(changes),
    back: async () => ({ handled: await this.goBack() }),
    leave: () => this.container.leave(),
    clearData: ({ appid }) => this.container.clearData(appid),
    mapEvent: (given) => this.maps.deliver(given),
    socketMessage: (given) => this.network.deliver(given),
    socketClosed: (given) => this.network.end(given),

    open: ({ appid, path, query, scene, source }) =>
      this.container.open(appid, {
        path: path ?? undefined,
        query: query ?? undefined,
        scene: scene ?? undefined,
        source: source ?? undefined,
      }),

    openLink: ({ link, scene }) => this.container.openLink(link, scene ?? undefined),

    emit: ({ appid, name, payload }) => ({
      running: this.container.emit(appid, name, asFields(forProgram(payload))),
    }),
  };

  private update(changes: Given<'update'>): void {
    const before = this.state;

    this.state = { ...before, ...changes };

    const isNewUser = (this.state.user ?? null) !== (before.user ?? null);

    if (isNewUser) {
      this.container.close();
      this.container = this.openContainer();
    } else this.container.setDevice(this.describeDevice());

    this.draw(isNewUser || this.state.language !== before.language);
  }

  private async goBack(): Promise<boolean> {
    const sheet = this.page.storefront.shadowRoot?.querySelector<HTMLDialogElement>('dialog[open]');

    sheet?.close();

    return Boolean(sheet) || this.container.goBack();
  }

  private openContainer(): Container {
    const { link, network, settings } = this;
    const { server, superappId, keys, launchLink } = settings;
    const { user } = this.state;
    const answers = (method: string) => settings.answers?.includes(method);

    const container = this.page.createContainer({
      server: server ?? location.origin,
      superappId,
      keys,
      element: this.page.main,
      device: this.describeDevice(),
      ...(user && { user: { id: user, getToken: () => this.getToken(user) } }),
      ...(answers('pay') && {
        pay: async (sheet) =>
          parse(results.pay, await link.call('pay', sheet), 'The result of pay').paid,
      }),
      services: {
        ...(launchLink && { launchLink }),
        ...(answers('request') && { fetch: network.fetch, openCookieJar }),
        ...(answers('map') && { map: this.maps.insert }),
        ...(answers('openSocket') && { connectSocket: network.connectSocket }),
      },
      servicesFor: (appid) => nativeCalls(link, settings, appid),
    });

    let told: string | null = null;

    container.addEventListener('change', () => {
      if (container.current !== told) link.notify('programChanged', { appid: container.current });

      told = container.current;
    });

    // Offline, installed programs still open.
    container.update().catch(() => {});

    return container;
  }

  /** A call that one user's program began must not go on with the next user's token. */
  private async getToken(user: string): Promise<string> {
    const result = this.state.user === user && (await this.link.call('getUserToken', { user }));

    if (this.state.user !== user) throw new ContainerError('user_token_required', 'signed out');

    return parse(results.getUserToken, result, 'The result of getUserToken').token;
  }

  private describeDevice(): Partial<Device> {
    const { safeArea, theme, language } = this.state;

    return {
      ...this.settings.device,
      ...(theme && { theme }),
      ...(language && { language: language.replace(/_/g, '-') }),
      statusBarHeight: safeArea?.top ?? 0,
      safeAreaBottom: safeArea?.bottom ?? 0,
    };
  }

  private draw(needsStorefront = true): void {
    const { safeArea = {}, visible = true } = this.state;
    const { documentElement } = document;

    for (const [side, size] of Object.entries(safeArea))
      documentElement.style.setProperty(`--inset-${side}`, `${size}px`);

    documentElement.lang = this.container.options.device?.language ?? navigator.language;
    this.container.setVisible(visible);

    if (needsStorefront && this.settings.storefront !== false)
      mountStorefront(this.page.storefront, this.container);
  }
}
