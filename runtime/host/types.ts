import type { RuntimeEvent } from '@/runtime/shared/events';
import type {
  Device,
  HttpReply,
  HttpRequest,
  SafeArea,
  StartRequest,
} from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';
import type { DomainPolicy } from '@/toolchain/domains/match';
import type { HostMap, MapSlot } from './map-types';
import type { NativeCalls } from './native-types';

/** The part of a verified manifest that the runtime reads. */
export interface ProgramManifest {
  id: string;
  name: string;
  version: string;
  /** A web bundle needs it, since its frame is built differently. */
  kind?: string;
  status?: string;
  permissions: readonly string[];
  domains: DomainPolicy;
  apis?: { restricted: readonly string[]; granted: readonly string[] };
  subpackages: readonly { name: string; root: string; independent: boolean }[];
  plugins?: readonly PluginManifest[];
  /** What plug-ins may call. Without it, the default list holds. */
  pluginApis?: readonly string[];
}

/** A plug-in that the program is pinned to. Only a `live` one is loaded. */
export interface PluginManifest
  extends Pick<ProgramManifest, 'id' | 'name' | 'version' | 'permissions' | 'domains' | 'apis'> {
  alias: string;
  status: string;
}

/** One user's data in one program. The runtime keeps it within the quota. */
export interface ProgramStorage {
  /** 10 MB unless given. */
  quotaBytes?: number;
  load(): Promise<Record<string, string>>;
  set(key: string, value: string): Promise<void>;
  remove(key: string): Promise<void>;
}

export type ConsentScope = 'phone' | 'email' | 'profile';
export type ContactType = 'phone' | 'email';

export interface MessageTemplate {
  id: string;
  title: string;
  subscribed: boolean;
}

export interface SubscriptionAnswer {
  templateId: string;
  answer: 'accept' | 'reject' | 'cancel';
}

export interface SocketListener {
  open(): void;
  message(data: string | ArrayBuffer): void;
  error(message: string): void;
  close(code: number, reason: string): void;
}

export interface Socket {
  /** What the transport could not carry. The program finds it in the call's result. */
  warning?: string;
  send(data: string | ArrayBuffer): void;
  close(code?: number, reason?: string): void;
}

export interface CookieJar {
  headerFor(url: string): string;
  /** A cookie that a browser would refuse is left out. */
  keep(url: string, setCookie: string): void;
  /** Whether it had one of these names for the address. */
  removeNamed(url: string, names: string[]): boolean;
  save(): string;
}

/** What it returns reaches `success`. What it throws reaches `fail`, with the error's `details`. */
export type ApiHook = (options: Fields) => Promise<unknown> | unknown;

/** The place that a program keeps free for one of the superapp's components. */
export interface HostSlot {
  /** Unique within one run of the program. */
  id: number;
  appid: string;
  /** The component goes in here. The runtime moves, sizes, cuts and hides it. */
  parent: HTMLElement;
  width: number;
  height: number;
  /** The node's attributes. They come from the program, so nothing about them can be assumed. */
  params: Fields;
  /** Reaches the node's `bindexternalelementevent` as `detail`. */
  emit(detail: Fields): void;
}

export interface HostElement {
  /** Its place, size or attributes have changed. */
  update?(change: Pick<HostSlot, 'width' | 'height' | 'params'> & { isVisible: boolean }): void;
  /** Answers the context's `call`, as an API's hook does. */
  operate?: ApiHook;
  remove?(): void;
}

/** The caller's hooks. Each is called only after the host's checks, and each may be absent. */
export interface Services {
  /** Must add no cookies of its own and follow no redirect: the host judges each hop and calls again. */
  fetch?(
    request: HttpRequest & { kind: 'request' | 'upload' | 'download'; signal: AbortSignal },
  ): Promise<HttpReply>;
  connectSocket?(
    /** `cookie` is the jar's, where the program gave none among its headers. */
    request: { url: string; protocols: string[]; headers: Record<string, string>; cookie?: string },
    listener: SocketListener,
  ): Socket;
  /** With it, the program and each of its plug-ins keep the cookies that `fetch` brings. */
  openCookieJar?(saved: string | undefined): CookieJar;
  login?(): Promise<{ code: string }>;
  /** Rejects, or gives `{valid: false}`, when the session has ended. */
  checkSession?(): Promise<unknown>;
  getConsents?(): Promise<Record<ConsentScope, boolean>>;
  recordConsent?(scope: ConsentScope, granted: boolean): Promise<unknown>;
  getProfile?(): Promise<{ userInfo: { nickName: string; avatarUrl: string } }>;
  getContactHint?(type: ContactType): Promise<{ masked: string }>;
  getContactCode?(type: ContactType): Promise<{ code: string }>;
  listSubscriptions?(): Promise<{ templates: MessageTemplate[] }>;
  recordSubscriptions?(answers: SubscriptionAnswer[]): Promise<unknown>;
  /** Shows the sheet in which the user rates or reports the program. The container has its own. */
  openFeedback?(): unknown;
  /** Shows the payment sheet, and settles when the user has paid or given up. */
  requestPayment?: ApiHook;
  /** The same. `method` is `requestVirtualPayment` or `requestMidasPaymentGameItem`. */
  requestVirtualPayment?(options: Fields & { method: string }): Promise<unknown>;
  /** Each becomes `wx.<name>`, and answers `wx.invokeNativePlugin({api_name, data})`. */
  customApis?: Record<string, ApiHook>;
  /** WeChat's device APIs by name, such as `scanCode`. `browserNative` is a start. */
  native?: NativeCalls;
  /** What a shared link begins with, such as `myapp://open`. Without it nothing can be shared. */
  launchLink?: string;
  /** Each inserts the component for `<external-element type="<name>">`. */
  components?: Record<string, (slot: HostSlot) => HostElement | undefined>;
  /** Inserts the superapp's map for a `<map>`. */
  map?(slot: MapSlot): HostMap;
  /** Serves `navigateToMiniProgram` and the way back. The container has its own. */
  programs?: {
    /** For the sheet that asks the user. Rejects if the program cannot be opened. */
    find(appid: string): Promise<{ name: string }>;
    open(appid: string, enter: StartRequest): Promise<void>;
    /** Rejects if no program opened this one. */
    goBack(enter: StartRequest): Promise<void>;
  };
  updates?: {
    /** Whether a newer release exists. */
    check(): Promise<boolean>;
    download(): Promise<void>;
    /** Close this program and launch the new release. */
    apply(): void;
  };
  /** Asked each time that the ••• sheet opens, which shows the answer. */
  supportCode?(): string | undefined;
  /** The user pressed the close button, or the program asked to leave. Call `hide` or `close`. */
  exit?(): void;
}

export type DownloadProgress = (receivedBytes: number, totalBytes: number) => void;

export interface LaunchOptions {
  /** The program fills it, so it needs a size. */
  element: HTMLElement;
  /** The text of `dist/runtime/frame.js`. */
  frameScript: string | Promise<string>;
  manifest: ProgramManifest;
  /** A package's ZIP, which the caller has verified. The main package's root is empty. */
  loadPackage(root: string, onProgress: DownloadProgress): Promise<Uint8Array | ArrayBuffer>;
  /** The ZIP of one of the manifest's plug-ins, which the caller has verified. */
  loadPlugin?(plugin: PluginManifest): Promise<Uint8Array | ArrayBuffer>;
  launchOptions?: StartRequest;
  device?: Partial<Device>;
  storage: ProgramStorage;
  services?: Services;
  observer?(event: RuntimeEvent): void;
  /** Also report the data of the page in front, which costs a copy after each `setData`. */
  inspect?: boolean;
  /** The script nonce of the embedding page, if that has a content security policy. */
  nonce?: string;
  /** An empty page to load the frame from, which then inherits no such policy. */
  frameUrl?: string;
}

export interface RunningProgram {
  /** Settles when the first page has been drawn. */
  ready: Promise<void>;
  readonly state: 'foreground' | 'background' | 'closed';
  /** After five minutes in the background, not counting background audio, the program is closed. */
  hide(): void;
  pauseBackgroundAudio(): void;
  /** A warm start. False if the program has been closed, and must be launched again. */
  show(launchOptions?: StartRequest): boolean;
  /** Closes every page and opens this one, as in `/pages/a/a?id=1`. */
  openPage(url: string): Promise<void>;
  /** For a hardware back button: closes a sheet or a dialog, or else the page. False on the first page. */
  goBack(): Promise<boolean>;
  /** Calls the listeners of `wx.on<name>`, such as `NetworkStatusChange`. */
  emit(name: string, payload?: Fields): void;
  /** Has an effect only on a program that sets `darkmode`. */
  setTheme(theme: Device['theme']): void;
  /** For a device that has been turned, or whose bars have changed. */
  setSafeArea(safeArea: SafeArea): void;
  /** Stops the plug-ins whose `status` in the manifest the caller has changed from `live`. */
  reviewPlugins(): void;
  /** Whether the page in front shows anything of its own, bars aside. */
  hasContent(): Promise<boolean>;
  /** Settles when the program has dealt with all that was sent to it before. */
  ping(): Promise<void>;
  close(): void;
}

/** What the parts of the host share. */
export interface HostContext {
  manifest: ProgramManifest;
  services: Services;
  report(event: RuntimeEvent): void;
  emit(name: string, payload: Fields): void;
}
