import { Plugins } from '@/runtime/host/plugins/plugins';
import { withShowcase } from '@/runtime/host/plugins/showcase';
import { Channel } from '@/runtime/shared/channel';
import type { CloseReason, RuntimeEvent } from '@/runtime/shared/events';
import type { LogicForPlugins } from '@/runtime/shared/plugin-protocol';
import type {
  Device,
  LogicForHost,
  SafeArea,
  StartRequest,
  ViewForHost,
} from '@/runtime/shared/protocol';
import { asFields, asText, type Fields, messageOf } from '@/runtime/shared/values';
import { wordsFor } from '@/runtime/shared/words';
import { Ads } from './ads';
import { Bridge } from './bridge';
import { brightnessCalls } from './brightness';
import { HostComponents } from './components';
import { customerServiceCalls } from './customer-service';
import { describeBrowser, readEnterOptions } from './defaults';
import { deviceCalls } from './device-calls';
import { createFrame, type Frame } from './frame';
import { otherProgramCalls } from './other-programs';
import { createPackageLoader } from './package-loader';
import type { Presence } from './presence';
import { Privacy } from './privacy';
import { recorderCalls } from './recorder';
import { Sensors } from './sensors';
import { sharingCalls } from './sharing';
import { Sheets } from './sheets';
import { type Parts, startUp } from './start-up';
import { Store } from './store';
import { measureScreen } from './surroundings';
import type { LaunchOptions, RunningProgram } from './types';

const backgroundLimitMs = 5 * 60_000;

/** Starts a program inside `options.element`. */
export function launchProgram(options: LaunchOptions): RunningProgram {
  return new Program(withShowcase(options));
}

class Program implements RunningProgram {
  readonly ready: Promise<void>;
  state: RunningProgram['state'] = 'foreground';
  private readonly view = new Channel<ViewForHost>();
  private readonly logic = new Channel<LogicForHost & LogicForPlugins>();
  private readonly cleanUps: (() => void)[] = [];
  private readonly frontListeners: (() => unknown)[] = [];
  private readonly sensors: Sensors;
  private readonly frame: Frame;
  private readonly sheets: Sheets;
  private readonly plugins: Plugins;
  private readonly bridge: Bridge;
  private readonly components: HostComponents;
  private readonly device: Device;
  private hasDarkMode = false;
  private isTurned = false;
  private isPlaying = false;
  private backHasDismissed = false;
  private closesAt = Infinity;
  private backgroundTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: LaunchOptions) {
    const { element, manifest, storage, services = {} } = options;
    const context = { manifest, services, report: this.report, emit: this.emit.bind(this) };

    const device = { ...describeBrowser(), ...options.device };
    this.device = device;
    this.frame = createFrame(element, manifest.name);
    this.placeSheets(device);
    const store = new Store(storage, this.report);

    const sheets = new Sheets(this.frame.root, manifest.name, wordsFor(device.language));
    this.sheets = sheets;

    const presence: Presence = {
      ...context,
      sheets,
      language: device.language,
      checkGrant: (api) => this.bridge.checkGrant(api),
      checkApi: (api) => this.bridge.checkApi(api),
      isInFront: () => this.state === 'foreground',
      followFront: (listener) => this.frontListeners.push(listener),
      takeTap: () => this.view.call('takeTap', 'call'),
    };
    const ads = new Ads(presence);
    this.sensors = new Sensors(presence);

    const handOvers = {
      ...deviceCalls(presence),
      ...sharingCalls(presence),
      ...otherProgramCalls(presence),
      ...customerServiceCalls(presence),
      ...brightnessCalls(presence),
      ...recorderCalls(presence),
      ...this.sensors.calls,
      ...ads.calls,
    };

    this.bridge = new Bridge(context, store, sheets, handOvers, new Privacy(presence, store));

    this.components = new HostComponents(context, this.frame, {
      invoke: this.bridge.invoke,
      checkGrant: presence.checkGrant,
      checkLocation: () => this.bridge.checkApi('getLocation'),
      loadBytes: (source) => this.view.call('loadBytes', source),
      sendEvent: (id, detail) => this.view.notify('sendElementEvent', id, detail),
    });

    this.plugins = new Plugins({
      options,
      sheets,
      view: this.view,
      logic: this.logic,
      screen: this.frame.iframe,
      invoke: this.bridge.invoke,
      report: this.report,
    });
    this.cleanUps.push(() => this.plugins.close());

    const { view, logic, frame, bridge, components, plugins, report } = this;
    const parts: Parts = {
      ...{ options, device, store, view, logic, frame, bridge, components, plugins, report },
      banners: ads.banners,
      loadPackage: createPackageLoader(options, view, context.emit),
      watch: (begin) => this.state !== 'closed' && this.cleanUps.push(begin()),
      giveUp: (message) => this.crash(message, '', { isStuck: true }),

      noteBackgroundAudio: (title) => {
        this.isPlaying = title !== null;
        this.planClosing();
        this.report({ type: 'backgroundAudio', title });
      },
    };

    this.ready = new Promise((resolve, reject) => {
      this.start(parts).then(resolve, (error) => {
        reject(error);
        this.crash(
          messageOf(error),
          asText(asFields(asFields(error).details).stack),
          error?.code && { code: error.code },
        );
      });

      this.cleanUps.push(() => reject(new Error('The program was closed before it had started.')));
    });

    // The observer hears of a failed start too, so a caller need not wait for this.
    this.ready.catch(() => {});
  }

  hide(): void {
    if (this.state !== 'foreground') return;

    this.moveTo('background');
    this.planClosing();
    this.whenReady(() => this.logic.notify('hide'));
    this.plugins.emit('AppHide', {});
  }

  show(launchOptions?: StartRequest): boolean {
    const startedAt = performance.now();

    // Timers stand still while a phone sleeps.
    if (Date.now() >= this.closesAt) this.end('background');

    if (this.state === 'closed') return false;
    if (this.state === 'foreground' && !launchOptions) return true;

    if (this.state !== 'foreground') this.moveTo('foreground');
    this.planClosing();

    this.whenReady(async () => {
      await this.logic.call('show', launchOptions ? readEnterOptions(launchOptions) : null);
      this.plugins.emit('AppShow', {});
      this.reportStart('warm', startedAt);
    });

    return true;
  }

  async openPage(url: string): Promise<void> {
    await this.ready;
    await this.logic.call('navigate', 'reLaunch', { url: `/${url.replace(/^\//, '')}` });
  }

  async goBack(): Promise<boolean> {
    try {
      if (!(await this.dismissForBack())) await this.logic.call('navigate', 'navigateBack', {});

      return true;
    } catch (error) {
      // The user chose to stay on a page that warns before it is left.
      return messageOf(error) === 'cancel';
    }
  }

  emit(name: string, payload: Fields = {}): void {
    if (this.sensors.withholds(name)) return;

    this.logic.notify('emit', name, payload);
    this.plugins.emit(name, payload);
  }

  setTheme(theme: Device['theme']): void {
    this.whenReady(() => {
      if (!this.hasDarkMode) return;

      this.view.notify('setTheme', theme);
      this.emit('ThemeChange', { theme });
    });
  }

  setSafeArea(safeArea: SafeArea): void {
    this.placeSheets(safeArea);
    this.whenReady(() => {
      if (this.isTurned) return;

      const screen = measureScreen(this.frame.iframe);

      this.view.notify('configure', Object.assign(this.device, safeArea));
      this.logic.notify('resize', screen, safeArea);
      this.plugins.resize(screen, safeArea);
    });
  }

  pauseBackgroundAudio(): void {
    this.view.notify('pauseBackgroundAudio');
  }

  reviewPlugins(): void {
    this.plugins.review();
  }

  hasContent(): Promise<boolean> {
    return this.view.call('hasContent');
  }

  async ping(): Promise<void> {
    await this.logic.call('ping');
  }

  close(): void {
    this.end('closed');
  }

  private async start(parts: Parts): Promise<void> {
    const startedAt = performance.now();

    ({ hasDarkMode: this.hasDarkMode, isTurned: this.isTurned } = await startUp(parts));
    this.reportStart('cold', startedAt);
  }

  /**
   * Closes what lies over the page, and says whether Back ends there. Twice in a row it ends there
   * only after a tap, or a program that asks again and again would hold the user.
   */
  private async dismissForBack(): Promise<boolean> {
    const hasDismissed = this.sheets.dismiss() || (await this.view.call('dismissLayer'));
    const hasTap = hasDismissed && (await this.view.call('takeTap', 'back'));

    this.backHasDismissed = hasDismissed && (hasTap || !this.backHasDismissed);

    return this.backHasDismissed;
  }

  private planClosing(): void {
    const isIdle = this.state === 'background' && !this.isPlaying;

    clearTimeout(this.backgroundTimer);
    this.closesAt = isIdle ? Date.now() + backgroundLimitMs : Infinity;
    if (isIdle) this.backgroundTimer = setTimeout(() => this.end('background'), backgroundLimitMs);
  }

  private moveTo(state: RunningProgram['state']): void {
    this.state = state;

    for (const listener of this.frontListeners) listener();
  }

  private placeSheets({ safeAreaBottom }: SafeArea): void {
    this.frame.stage.style.setProperty('--atrium-safe-bottom', `${safeAreaBottom}px`);
  }

  /** A failed start has been reported already, and leaves nothing to do. */
  private whenReady(work: () => unknown): void {
    this.ready.then(work).catch(() => {});
  }

  private readonly report = (event: RuntimeEvent): void => {
    if (this.state !== 'closed' || event.type === 'closed') this.options.observer?.(event);
  };

  private reportStart(start: 'cold' | 'warm', startedAt: number): void {
    this.report({ type: 'started', start, durationMs: Math.round(performance.now() - startedAt) });
  }

  private crash(
    message: string,
    stack: string,
    cause: { isStuck?: true; code?: string } = {},
  ): void {
    this.report({ type: 'crash', message, stack, ...cause });
    this.end('crash');
  }

  private end(reason: CloseReason): void {
    if (this.state === 'closed') return;

    this.moveTo('closed');
    clearTimeout(this.backgroundTimer);

    for (const cleanUp of this.cleanUps) cleanUp();

    this.bridge.close();
    this.components.close();
    this.view.close();
    this.frame.stage.remove();

    // What the program stored last may still be on its way.
    setTimeout(() => this.logic.close(), 1000);
    this.report({ type: 'closed', reason });
  }
}
