import { Plugins } from '@/runtime/plugins/host/plugins';
import { withShowcase } from '@/runtime/plugins/host/showcase';
import type { LogicForPlugins } from '@/runtime/plugins/protocol';
import { Channel } from '@/runtime/shared/channel';
import type { CloseReason, ProgramEvent, RuntimeEvent } from '@/runtime/shared/events';
import { packageRootOf } from '@/runtime/shared/paths';
import type {
  Boot,
  Device,
  HostForLogic,
  HostForView,
  LogicForHost,
  StartRequest,
  ViewForHost,
} from '@/runtime/shared/protocol';
import { asFields, asText, type Fields, messageOf } from '@/runtime/shared/values';
import { wordsFor } from '@/runtime/shared/words';
import { firstContainerVersion } from '@/toolchain/apis';
import { Bridge } from './bridge';
import { HostComponents } from './components';
import { describeBrowser, readEnterOptions } from './defaults';
import { createFrame, type Frame, loadFrame } from './frame';
import { refusedApisOf } from './guard';
import { turnToLandscape, wantsLandscape } from './orientation';
import { createPackageLoader, type PackageLoader } from './package-loader';
import { Sheets } from './sheets';
import { Store } from './store';
import { measureScreen, watchSurroundings } from './surroundings';
import type { LaunchOptions, RunningProgram } from './types';
import { patienceSeconds, startWatchdog } from './watchdog';

export const containerVersion = firstContainerVersion;

const backgroundLimitMs = 5 * 60_000;
const programEvents = [
  'console',
  'api',
  'unsupported',
  'notStored',
  'page',
  'pageData',
  'analytics',
  'error',
];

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
  private readonly device: Device;
  private readonly frame: Frame;
  private readonly plugins: Plugins;
  private readonly store: Store;
  private readonly bridge: Bridge;
  private readonly components: HostComponents;
  private readonly loadPackage: PackageLoader;
  private hasDarkMode = false;
  private hiddenAt = 0;
  private backgroundTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly options: LaunchOptions) {
    const { element, manifest, storage, services = {} } = options;
    const context = { manifest, services, report: this.report, emit: this.emit.bind(this) };

    this.device = { ...describeBrowser(), ...options.device };
    this.frame = createFrame(element, manifest.name);
    this.store = new Store(storage, this.report);
    this.loadPackage = createPackageLoader(options, this.view, context.emit);

    const sheets = new Sheets(this.frame.root, manifest.name, wordsFor(this.device.language));

    this.bridge = new Bridge(context, this.store, sheets);

    this.components = new HostComponents(
      context,
      this.frame,
      () => this.bridge.checkGrant('createExternalElementContext'),
      (id, detail) => this.view.notify('sendElementEvent', id, detail),
    );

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

    this.ready = new Promise((resolve, reject) => {
      this.start().then(resolve, (error) => {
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

    this.state = 'background';
    this.hiddenAt = Date.now();
    this.backgroundTimer = setTimeout(() => this.end('background'), backgroundLimitMs);
    this.whenReady(() => this.logic.notify('hide'));
    this.plugins.emit('AppHide', {});
  }

  show(launchOptions?: StartRequest): boolean {
    const startedAt = performance.now();

    // Timers stand still while a phone sleeps.
    if (this.state === 'background' && Date.now() - this.hiddenAt >= backgroundLimitMs) {
      this.end('background');
    }

    if (this.state === 'closed') return false;
    if (this.state === 'foreground' && !launchOptions) return true;

    this.state = 'foreground';
    clearTimeout(this.backgroundTimer);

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

  goBack(): Promise<boolean> {
    return this.logic.call('navigate', 'navigateBack', {}).then(
      () => true,
      () => false,
    );
  }

  emit(name: string, payload: Fields = {}): void {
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

  private async start(): Promise<void> {
    const startedAt = performance.now();
    const { manifest, launchOptions = {}, inspect = false } = this.options;
    const enter = readEnterOptions(launchOptions);
    const root = packageRootOf(
      enter.path,
      manifest.subpackages.filter((one) => one.independent),
    );
    const opening = this.connect();
    const [{ code, kind }, stored] = await Promise.all([
      this.loadPackage(root, opening),
      this.store.load(),
      opening,
    ]);

    if (!code.app) throw new Error('The package does not describe a program.');

    if ((kind === 'web') !== (manifest.kind === 'web'))
      throw new Error(`The package is of the kind ${kind}, and its manifest must say so.`);

    if (kind === 'game' && wantsLandscape(code.app.config)) {
      Object.assign(this.device, { statusBarHeight: 0, safeAreaBottom: 0 });
      this.view.notify('configure', this.device);
      turnToLandscape(this.frame);
      this.report({ type: 'landscape' });
    }

    this.hasDarkMode = code.app.config.darkmode === true;

    const theme = this.hasDarkMode ? this.device.theme : 'light';

    this.view.notify('setTheme', theme);
    this.cleanUps.push(watchSurroundings(this.frame.iframe, this.logic));

    const boot: Boot = {
      kind,
      program: {
        id: manifest.id,
        version: manifest.version,
        isPreview: manifest.status === 'preview',
      },
      containerVersion,
      app: code.app,
      packages: manifest.subpackages.map(({ name, root, independent }) => ({
        name,
        root,
        independent,
      })),
      enter,
      device: { ...this.device, theme },
      screen: measureScreen(this.frame.iframe),
      stored,
      quotaBytes: this.store.quotaBytes,
      hostApis: this.bridge.apiNames,
      abilities: this.bridge.abilities,
      refusedApis: refusedApisOf(manifest),
      inspect,
    };

    await this.logic.call('start', this.plugins.withPlugins(boot));
    this.reportStart('cold', startedAt);
  }

  private async connect(): Promise<void> {
    const { manifest, nonce, frameUrl, frameScript } = this.options;
    const { invoke, loadMedia, checkWebView, noteStopped, press } = this.bridge;
    const toView = new MessageChannel();
    const toLogic = new MessageChannel();

    // What only the host can know, such as a start or a block, is not the program's to report.
    const report = (event: ProgramEvent) => {
      if (programEvents.includes(event?.type)) this.report({ ...event, plugin: undefined });
    };

    this.view.connect(toView.port1, {
      ...this.components.methods,
      loadMedia,
      checkWebView,
      noteStopped,
      press,
      report,
    } satisfies HostForView);

    this.logic.connect(toLogic.port1, {
      ...this.plugins.forLogic,
      invoke,
      report,
      store: (key, value) => this.store.write(key, value),
      loadPackage: async (root) => (await this.loadPackage(root)).size,
    } satisfies HostForLogic);

    this.view.notify('configure', this.device);
    await loadFrame(this.frame, { script: await frameScript, manifest, nonce, frameUrl }, [
      toView.port2,
      toLogic.port2,
    ]);

    const giveUp = () =>
      this.crash(`The program has not answered for ${patienceSeconds} seconds.`, '', {
        isStuck: true,
      });

    if (this.state !== 'closed')
      this.cleanUps.push(startWatchdog(() => this.logic.call('ping'), giveUp));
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

    this.state = 'closed';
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
