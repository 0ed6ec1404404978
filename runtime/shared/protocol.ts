import type { AppSettings, CodeIndex } from '@/toolchain/compile/code-index';
import type { ProgramKind } from '@/toolchain/report';
import type { ProgramEvent } from './events';
import type { GuestBoot, PluginPart, PluginsForLogic } from './plugin-protocol';
import type { Fields } from './values';

export interface Device {
  platform: string;
  brand: string;
  model: string;
  system: string;
  language: string;
  theme: 'light' | 'dark';
  pixelRatio: number;
  /** Room that the runtime leaves free above its navigation bar and below its tab bar. */
  statusBarHeight: number;
  safeAreaBottom: number;
}

export type SafeArea = Pick<Device, 'statusBarHeight' | 'safeAreaBottom'>;

export interface Screen {
  width: number;
  height: number;
}

export interface EnterOptions {
  path: string;
  query: Record<string, string>;
  scene: number;
  referrerInfo: Fields;
}

/** How an app asks for a start. Alipay's apps say `page`, and give `query` as text. */
export interface StartRequest extends Partial<Omit<EnterOptions, 'query'>> {
  page?: string;
  query?: EnterOptions['query'] | string;
  /** A URL of any scheme whose `page` and `query` parameters hold the two. */
  link?: string;
  /** Where the launch came from, for analytics. The program is not told. */
  source?: string;
}

/** WeChat's numbers for how a program was entered. */
export const scenes = {
  fromList: 1001,
  fromSharedLink: 1007,
  fromProgram: 1037,
  backFromProgram: 1038,
  fromCode: 1047,
};

export const navigationBarHeight = 44;
export const tabBarHeight = 54;
export const capsule = { width: 87, height: 32, right: 7, top: 6 };

export interface Boot {
  kind: ProgramKind;
  program: { id: string; version: string; isPreview: boolean };
  containerVersion: string;
  app: AppSettings;
  packages: { name: string; root: string; independent: boolean }[];
  enter: EnterOptions;
  device: Device;
  screen: Screen;
  stored: Record<string, string>;
  quotaBytes: number;
  /** The host's APIs that have a hook behind them, custom ones included. */
  hostApis: string[];
  /** The same for a button's `open-type`. */
  abilities: string[];
  hasMap: boolean;
  refusedApis: string[];
  inspect: boolean;
  /** Those that the program is pinned to. */
  plugins?: { alias: string; id: string }[];
  /** Set in a plug-in's own Worker. */
  guest?: GuestBoot;
}

export interface Package {
  root: string;
  code: CodeIndex;
  files: Map<string, Uint8Array>;
}

/** A package's modules as one script, with the line on which each begins. */
export interface PackageScript {
  url: string;
  starts: [path: string, line: number][];
}

export interface HttpRequest {
  url: string;
  method: string;
  headers: Record<string, string>;
  body: Uint8Array | null;
}

export interface HttpReply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array;
  /** Each `Set-Cookie` header by itself. */
  cookies?: string[];
  /** What the transport could not carry. The program finds it in the call's result. */
  warning?: string;
}

/** Everything that program code can reach outside its Worker. */
export interface HostForLogic extends PluginsForLogic {
  invoke(api: string, options: Fields): Promise<Fields>;
  /** Null removes the entry. */
  store(key: string, value: string | null): Promise<void>;
  /** Gives the size of its download. */
  loadPackage(root: string): Promise<number>;
  report(event: ProgramEvent): void;
}

/** Where an `external-element` lies in the frame. */
export interface ElementBox {
  left: number;
  top: number;
  width: number;
  height: number;
  /** How much is cut off at the top, right, bottom and left. Null while nothing of it shows. */
  visible: number[] | null;
}

export interface HostForElements {
  insertElement(id: number, type: string, params: Fields, box: ElementBox): void;
  /** `params` is null if they are as before. */
  updateElement(id: number, params: Fields | null, box: ElementBox): void;
  operateElement(id: number, params: Fields): Promise<Fields>;
  removeElement(id: number): void;
}

export interface HostForBanners {
  loadBanner(adUnitId: string): Promise<{ ticket: number; image: Uint8Array; text: string }>;
  openBanner(ticket: number): Promise<void>;
}

export interface Region {
  code: string;
  name: string;
  postcode?: string;
}

export interface HostForView extends HostForElements, HostForBanners {
  listRegions(parent: string | null): Promise<Region[]>;
  loadMedia(url: string): Promise<HttpReply>;
  checkWebView(url: string): void;
  /** The sandbox itself stopped a web bundle from loading this. */
  noteStopped(url: string): void;
  /** The title of what has begun to play, or null when it has stopped. */
  noteBackgroundAudio(title: string | null): void;
  /** What only a press on a button may start, such as `getPhoneNumber`. */
  press(ability: string): Promise<Fields>;
  report(event: ProgramEvent): void;
}

export interface LogicForHost {
  start(boot: Boot): Promise<void>;
  show(enter: EnterOptions | null): Promise<void>;
  hide(): void;
  navigate(how: string, options: Fields): Promise<unknown>;
  resize(screen: Screen, safeArea?: SafeArea): void;
  emit(name: string, payload: Fields): void;
  ping(): void;
}

/** A tap allows one call that takes over the screen, and lets Back end at one more sheet. */
export type TapUse = 'call' | 'back';

export interface ViewForHost extends ViewForPlugins {
  configure(device: Device): void;
  setTheme(theme: Device['theme']): void;
  pauseBackgroundAudio(): void;
  addPackage(added: Package): Promise<void>;
  sendElementEvent(id: number, detail: Fields): void;
  loadBytes(source: string): Promise<Uint8Array>;
  /** Whether the user has touched the program since this was last asked for that use. */
  takeTap(use: TapUse): boolean;
  /** Closes the topmost dialog, action sheet, picker, preview or `page-container`. False if there is none. */
  dismissLayer(): boolean;
  /** Whether the page in front shows anything of its own. */
  hasContent(): boolean | Promise<boolean>;
}

export interface ViewEvent {
  node: number;
  type: string;
  detail: unknown;
  bubbles?: boolean;
  extra?: Fields;
  /** For WXS, which measures without waiting. */
  rects?: [node: number, rect: Fields][];
}

export interface LogicForView {
  addPackage(added: Package, script: PackageScript): void;
  dispatch(event: ViewEvent): void;
  /** Settles when the program has had its turn to answer the events before it. */
  ping(): Promise<void>;
  setModel(node: number, name: string, value: unknown): void;
  /** Calls a page's handler, such as `onReachBottom`. */
  callPage(page: number, handler: string, argument?: Fields): void;
  callApi(api: string, options: Fields): Promise<unknown>;
  tapTab(index: number): void;
  /** The user wants to share the page in front, by this button or else by the menu. */
  share(button?: number): Promise<void>;
  /** A `contact` button has been pressed. The options are its attributes. */
  openChat(options: Fields): Promise<Fields>;
  readFile(path: string): Uint8Array;
  addTemporaryFile(bytes: Uint8Array, extension: string): string;
  emit(name: string, payload: Fields): void;
}

export interface StyleUse {
  path: string;
  unit: string;
  prefix: string;
}

export interface Placement {
  canGoBack: boolean;
  offersHome: boolean;
  /** -1 on a page that is no tab. */
  tab: number;
}

export interface VideoMeasures {
  /** In seconds. */
  duration: number;
  width: number;
  height: number;
}

export interface ViewForLogic {
  apply(operations: unknown[]): void;
  rendered(): void;
  attachPlugin(node: number, part: PluginPart): void;
  setTabBar(config: Fields): void;
  /** `page` is also the number of the node that the page's root is attached to. */
  openPage(page: number, config: Fields): void;
  /** In order of precedence, lowest first. */
  setStyles(page: number, styles: StyleUse[]): void;
  /** Lays settings over those that the page was opened with. */
  changePage(page: number, changes: Fields): void;
  showPage(page: number, placement: Placement): void;
  closePage(page: number): void;
  invoke(api: string, options: Fields): Promise<unknown>;
  measure(page: number, node: number | null, fields: Fields): Fields | null;
  operate(node: number, method: string, options: Fields): Promise<unknown>;
  observe(id: number, page: number, nodes: number[], options: Fields): void;
  unobserve(id: number): void;
  measureVideo(path: string): Promise<VideoMeasures>;
  loadBitmap(source: string): Promise<ImageBitmap>;
  loadBytes(source: string): Promise<Uint8Array>;
  /** Fills the screen with a game's canvas, and hands that over. */
  openGame(): { canvas: OffscreenCanvas };
  drawButton(id: number, looks: Fields | null): void;
  /** Gives its height over its width. */
  loadBanner(id: number, adUnitId: string): Promise<number>;
  /** Null hides it. */
  placeBanner(id: number, box: Fields | null): void;
  removeBanner(id: number): void;
  startWorker(folder: string): Promise<{ port: MessagePort }>;
  stopWorker(): void;
  operateKeyboard(method: 'show' | 'update' | 'hide', options: Fields): void;
  pausePlayers(): void;
  operateAudio(id: number, method: string, value: unknown): Promise<void>;
  operateBackgroundAudio(method: string, value: unknown): Promise<void>;
}

/** The changes to the node tree. Each is four items of a flat list: the code, a node, two values. */
export const Op = {
  element: 0,
  text: 1,
  fragment: 2,
  release: 3,
  /** Child, and the node that it goes before, or 0. */
  insert: 4,
  /** First child, and how many. */
  remove: 5,
  id: 6,
  style: 7,
  classes: 8,
  property: 9,
  content: 10,
  /** Event type, and whether it is caught. */
  listen: 11,
  host: 12,
} as const;

export interface ViewForPlugins {
  /** Starts a Worker, and gives the host's ports to it and to its part of the view. */
  startPlugin(alias: string, added: Package): Promise<{ ports: MessagePort[] }>;
  showPlugin(alias: string): void;
  stopPlugin(alias: string): void;
}
