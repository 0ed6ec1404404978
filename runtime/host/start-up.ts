import type { Plugins } from '@/runtime/host/plugins/plugins';
import type { Channel } from '@/runtime/shared/channel';
import type { ProgramEvent, RuntimeEvent } from '@/runtime/shared/events';
import { packageRootOf } from '@/runtime/shared/paths';
import type { LogicForPlugins } from '@/runtime/shared/plugin-protocol';
import type {
  Boot,
  Device,
  HostForBanners,
  HostForLogic,
  HostForView,
  LogicForHost,
  ViewForHost,
} from '@/runtime/shared/protocol';
import { firstContainerVersion } from '@/toolchain/apis';
import type { Bridge } from './bridge';
import type { HostComponents } from './components';
import { readEnterOptions } from './defaults';
import { type Frame, loadFrame } from './frame';
import { refusedApisOf } from './guard';
import { turnToLandscape, wantsLandscape } from './orientation';
import type { PackageLoader } from './package-loader';
import type { Store } from './store';
import { measureScreen, watchSurroundings } from './surroundings';
import type { LaunchOptions } from './types';
import { patienceSeconds, startWatchdog } from './watchdog';

export const containerVersion = firstContainerVersion;

const programEvents = [
  'console',
  'api',
  'unsupported',
  'notStored',
  'page',
  'pageData',
  'analytics',
  'log',
  'error',
];

/** What a running program is made of. */
export interface Parts {
  options: LaunchOptions;
  device: Device;
  frame: Frame;
  view: Channel<ViewForHost>;
  logic: Channel<LogicForHost & LogicForPlugins>;
  store: Store;
  bridge: Bridge;
  components: HostComponents;
  banners: HostForBanners;
  plugins: Plugins;
  loadPackage: PackageLoader;
  report(event: RuntimeEvent): void;
  /** Begins something unless the program has closed, and calls what it returns when it does. */
  watch(begin: () => () => void): void;
  giveUp(message: string): void;
  noteBackgroundAudio(title: string | null): void;
}

/** Loads the program into its frame, and resolves when its first page shows. */
export async function startUp(parts: Parts): Promise<{ hasDarkMode: boolean; isTurned: boolean }> {
  const { options, device, frame, view, logic, store, bridge } = parts;
  const { manifest, launchOptions = {}, inspect = false } = options;
  const enter = readEnterOptions(launchOptions);
  const root = packageRootOf(
    enter.path,
    manifest.subpackages.filter((one) => one.independent),
  );
  const opening = connect(parts);
  const [{ code, kind }, stored] = await Promise.all([
    parts.loadPackage(root, opening),
    store.load(),
    opening,
  ]);

  if (!code.app) throw new Error('The package does not describe a program.');

  if ((kind === 'web') !== (manifest.kind === 'web'))
    throw new Error(`The package is of the kind ${kind}, and its manifest must say so.`);

  const isTurned = kind === 'game' && wantsLandscape(code.app.config);

  if (isTurned) {
    Object.assign(device, { statusBarHeight: 0, safeAreaBottom: 0 });
    view.notify('configure', device);
    turnToLandscape(frame);
    parts.report({ type: 'landscape' });
  }

  const hasDarkMode = code.app.config.darkmode === true;

  const theme = hasDarkMode ? device.theme : 'light';

  view.notify('setTheme', theme);
  parts.watch(() => watchSurroundings(frame.iframe, logic));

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
    device: { ...device, theme },
    screen: measureScreen(frame.iframe),
    stored,
    quotaBytes: store.quotaBytes,
    hostApis: bridge.apiNames,
    abilities: bridge.abilities,
    hasMap: Boolean(options.services?.map),
    refusedApis: refusedApisOf(manifest),
    inspect,
  };

  await logic.call('start', parts.plugins.withPlugins(boot));
  return { hasDarkMode, isTurned };
}

async function connect(parts: Parts): Promise<void> {
  const { options, device, frame, view, logic, store, bridge } = parts;
  const { manifest, nonce, frameUrl, frameScript } = options;
  const { invoke, loadMedia, checkWebView, noteStopped, press, listRegions } = bridge;
  const toView = new MessageChannel();
  const toLogic = new MessageChannel();

  // What only the host can know, such as a start or a block, is not the program's to report.
  const report = (event: ProgramEvent) => {
    if (programEvents.includes(event?.type)) parts.report({ ...event, plugin: undefined });
  };

  view.connect(toView.port1, {
    ...parts.components.methods,
    ...parts.banners,
    listRegions,
    loadMedia,
    checkWebView,
    noteStopped,
    noteBackgroundAudio: parts.noteBackgroundAudio,
    press,
    report,
  } satisfies HostForView);

  logic.connect(toLogic.port1, {
    ...parts.plugins.forLogic,
    invoke,
    report,
    store: (key, value) => store.write(key, value),
    loadPackage: async (root) => (await parts.loadPackage(root)).size,
  } satisfies HostForLogic);

  view.notify('configure', device);
  await loadFrame(frame, { script: await frameScript, manifest, nonce, frameUrl }, [
    toView.port2,
    toLogic.port2,
  ]);

  const giveUp = () => parts.giveUp(`The program has not answered for ${patienceSeconds} seconds.`);

  parts.watch(() => startWatchdog(() => logic.call('ping'), giveUp));
}
