import { refusedApisOf } from '@/runtime/host/guard';
import { readPackage } from '@/runtime/host/read-package';
import { Store } from '@/runtime/host/store';
import { measureScreen, watchSurroundings } from '@/runtime/host/surroundings';
import type { PluginManifest } from '@/runtime/host/types';
import { patienceSeconds, startWatchdog } from '@/runtime/host/watchdog';
import { Channel } from '@/runtime/shared/channel';
import type { ProgramEvent, RuntimeEvent } from '@/runtime/shared/events';
import type { GuestForHost, HostForGuest, HostForGuestView } from '@/runtime/shared/guest-protocol';
import type { Boot, LogicForHost } from '@/runtime/shared/protocol';
import { asFields, asText, messageOf } from '@/runtime/shared/values';
import type { Encoded } from '../../shared/peer';
import type { Offers, OpenedPlugin, PluginLabel } from '../../shared/plugin-protocol';
import { GuestBridge, storageOf } from './guest-bridge';
import { readOffers } from './offers';
import type { PluginSurroundings } from './surroundings';

const guestEvents = ['console', 'api', 'unsupported', 'error'];

/** Keeps the numbers of each plug-in's requests apart from the program's. */
const requestsEach = 1e6;

/** One plug-in in one launch of its host: a Worker, a store and a bridge of its own. */
export class RunningPlugin {
  readonly logic = new Channel<LogicForHost & GuestForHost>();
  /** Why it no longer runs. */
  private ending?: string;
  private readonly view = new Channel<object>();
  private readonly cleanUps: (() => void)[] = [];
  private readonly label: PluginLabel;

  constructor(
    private readonly around: PluginSurroundings,
    readonly manifest: PluginManifest,
    private readonly number: number,
  ) {
    const { alias, id, name, version } = manifest;

    this.label = { alias, id, name, version };
  }

  async start(zip: Uint8Array | ArrayBuffer, boot: Boot, imported: Encoded, startedAt: number) {
    const { alias } = this.manifest;
    const added = readPackage(zip);
    const offers = readOffers(added);
    const { ports } = await this.around.view.call('startPlugin', alias, added);
    const { bridge, store } = this.connect(ports, offers);
    const stored = Object.entries(await store.load());
    const reportStart = () =>
      this.report({ type: 'pluginStarted', durationMs: Math.round(performance.now() - startedAt) });

    this.assertRunning();

    try {
      await this.logic.call('start', {
        ...boot,
        app: { config: {}, themes: {}, pages: Object.values(offers.pages), entry: null },
        screen: measureScreen(this.around.screen),
        packages: [],
        plugins: [],
        enter: { path: '', query: {}, scene: boot.enter.scene, referrerInfo: {} },
        stored: Object.fromEntries(stored.filter(([key]) => bridge.allows(kindOf(key)))),
        hostApis: boot.hostApis.filter((api) => bridge.allows(api)),
        abilities: [],
        hasMap: false,
        refusedApis: refusedApisOf({ ...this.manifest, subpackages: [] }),
        inspect: false,
        guest: { ...this.label, offers, apis: bridge.listed, imported },
      });

      this.assertRunning();

      // Not before the start, which tells the size that a change is compared with.
      this.cleanUps.push(watchSurroundings(this.around.screen, this.logic));

      const exports = await this.logic.call('loadExports');
      const configs = Object.values(offers.pages).map((unit) => [
        unit,
        added.code.units[unit]?.config,
      ]);

      reportStart();
      this.around.view.notify('showPlugin', alias);

      return { exports, offers, configs: Object.fromEntries(configs) } as OpenedPlugin;
    } catch (error) {
      // A start that failed is a launch too, or its crash would count for nothing.
      if (!this.ending) reportStart();

      this.crash(messageOf(error), asText(asFields(asFields(error).details).stack));

      throw new Error(this.ending);
    }
  }

  assertRunning(): void {
    if (!this.ending) return;

    this.release();

    throw new Error(this.ending);
  }

  stop(reason: string): void {
    this.ending ??= reason;
    this.release();
  }

  private release(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();

    this.logic.close();
    this.view.close();
    this.around.view.notify('stopPlugin', this.manifest.alias);
  }

  private connect([toLogic, toView]: MessagePort[], offers: Offers) {
    const { around, manifest, report } = this;
    const { alias } = manifest;
    const { storage, services = {} } = around.options;

    const context = {
      // The container changes the pin's domains and grants in place.
      manifest: Object.assign(manifest, { subpackages: [] }),
      services: {
        fetch: services.fetch?.bind(services),
        connectSocket: services.connectSocket?.bind(services),
        openCookieJar: services.openCookieJar,
      },
      report,
      emit: (name: string, payload: Record<string, unknown>) =>
        this.logic.notify('emit', name, payload),
    };
    const store = new Store(storageOf(storage, manifest.id), () => {});
    const bridge = new GuestBridge(around, alias, context, offers, store);

    const reportOwn = (event: ProgramEvent) => {
      if (guestEvents.includes(event?.type)) report({ ...event, isFatal: false } as ProgramEvent);
    };

    this.logic.connect(toLogic as MessagePort, {
      report: reportOwn,
      invoke: (api, options) => bridge.invoke(String(api), asFields(options)),
      tellProgram: (message) => around.logic.call('answerPlugin', alias, message),

      async store(key, value) {
        if (!bridge.allows(kindOf(String(key)))) bridge.refuse('storage', 'plug-ins may not store');

        await store.write(key, value);
      },
    } satisfies HostForGuest);

    this.view.connect(toView as MessagePort, {
      report: reportOwn,
      checkApi: (api) => bridge.checkApi(api),
      loadMedia: bridge.network.loadMedia,
      checkWebView: () => bridge.refuse('web-view', 'a plug-in cannot show a web page'),
      press: (ability) => bridge.refuse(ability, 'a plug-in’s button has no open-type'),
    } satisfies HostForGuestView);

    const giveUp = () =>
      this.crash(`The plug-in has not answered for ${patienceSeconds} seconds.`, '');

    this.cleanUps.push(
      startWatchdog(() => this.logic.call('ping'), giveUp),
      () => bridge.network.close(),
    );

    return { bridge, store };
  }

  private crash(message: string, stack: string): void {
    this.report({ type: 'error', origin: 'program', message, stack, isFatal: true });
    this.stop(`it crashed: ${message}`);
  }

  private readonly report = (event: RuntimeEvent): void => {
    const apart = event.type === 'network' && { id: event.id + this.number * requestsEach };

    if (!this.ending) this.around.report({ ...event, ...apart, plugin: this.label });
  };
}

/** `data:` or `file:`. */
function kindOf(key: string): string {
  return key.slice(0, key.indexOf(':') + 1);
}
