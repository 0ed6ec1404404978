import { linkParameters } from '@/runtime/host/defaults';
import { containerVersion } from '@/runtime/host/start-up';
import { browserStorage } from '@/runtime/host/storages';
import { type Device, type StartRequest, scenes } from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';
import { ContainerError } from './device-api';
import { isEngineTooOld } from './engine';
import { Installer } from './installer';
import { createNowPlaying } from './now-playing';
import { createNotice } from './panels';
import { ProgramWindow, type ShowFeedback } from './program-window';
import { openShelf, type Shelf } from './shelf';
import { Telemetry } from './telemetry';
import { Trail } from './trail';
import type { ContainerOptions } from './types';
import { containerWords } from './words';

const maxInBackground = 4;

/** Not `randomUUID`, which is missing on the old phones and insecure pages that must get a notice. */
const randomId = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) =>
    byte.toString(16).padStart(2, '0'),
  ).join('');

async function readDeviceId(shelf: Shelf): Promise<string> {
  const id = (await shelf.get<string>('device')) ?? randomId();
  await shelf.set('device', id);
  return id;
}

/** Runs a superapp's released programs. It sends `change` when one comes to the front or leaves it. */
export class Container {
  /** Before iOS 14, an `EventTarget` cannot be made, and the user would not be asked to update. */
  private readonly events: EventTarget = document.createDocumentFragment();
  readonly addEventListener = this.events.addEventListener.bind(this.events);
  readonly removeEventListener = this.events.removeEventListener.bind(this.events);

  readonly shelf: Shelf;
  /** What names this device as a tester of a staged release. */
  readonly deviceId: Promise<string>;
  /** The AppID of the program in front. */
  current: string | null = null;

  /** Least recently used first. */
  private readonly windows = new Map<string, ProgramWindow>();
  private readonly installer: Installer;
  private readonly trail: Trail;
  private readonly telemetry: Telemetry;
  private nowPlaying?: HTMLElement;
  private isAppHidden = false;
  private wasHidden = false;
  /** The warm start that is under way. */
  private warming?: Promise<boolean>;

  constructor(
    readonly options: ContainerOptions,
    private readonly frameScript: string,
    private readonly showFeedback: ShowFeedback,
  ) {
    const settings = { containerVersion, ...options };
    this.shelf = openShelf(options.superappId);

    this.deviceId = readDeviceId(this.shelf);
    this.installer = new Installer(settings, this.shelf, this.deviceId);
    this.trail = new Trail(this.installer, this);
    this.telemetry = new Telemetry(settings, this.shelf, this.deviceId);
    document.addEventListener('visibilitychange', this.followPage);
  }

  /** Settles when the first page is drawn. On a failure the user sees why, and this rejects with a `code`. */
  async open(appid: string, enter?: StartRequest): Promise<void> {
    if (isEngineTooOld()) throw this.askForUpdate();

    if (this.current !== appid) this.leave();
    this.setCurrent(appid);

    const known = this.windows.get(appid);
    const warming = known?.startWarm(enter);
    this.warming = warming;
    const isWarm = await warming;
    if (this.warming === warming) this.warming = undefined;

    // Meanwhile the user may have left it, or signed out.
    if (this.current !== appid) return known?.hide();

    if (known && isWarm) {
      this.windows.delete(appid);
      this.windows.set(appid, known);
    } else await this.startCold(appid, enter ?? {});

    // The app may have gone to the background while the program started.
    if (this.wasHidden) this.hideFront();
  }

  /** Opens what a shared link or a program's QR code names. */
  async openLink(link: string, scene?: number): Promise<void> {
    const given = Object.fromEntries(linkParameters(link));
    const { appid } = given;
    const inCode = given.query === undefined && given.scene;
    if (!appid) throw new ContainerError('bad_link', 'The link names no program.');

    this.trail.clear();
    await this.open(appid, {
      link,
      ...(inCode && { query: { scene: inCode } }),
      scene: scene ?? (inCode ? scenes.fromCode : scenes.fromSharedLink),
    });
  }

  /** Sends the program in front to the background, from where it starts warm for five minutes. */
  leave(): void {
    const appid = this.current ?? '';
    const front = this.windows.get(appid);

    front?.closeFeedback();
    if (front?.isAlive) front.hide();
    else this.discard(appid);
    this.trail.clear();
    this.setCurrent(null);
  }

  /** For a hardware back button: the previous page, or else out of the program. False if none is open. */
  async goBack(): Promise<boolean> {
    const front = this.windows.get(this.current ?? '');
    if (front && !(await front.goBack())) this.exit();
    return front !== undefined;
  }

  /** For an app whose WebView does not tell its page that it is in the background. */
  setVisible(isVisible: boolean): void {
    this.isAppHidden = !isVisible;
    this.followPage();
  }

  /** A theme or a safe area reaches running programs at once, and the rest at their next cold start. */
  setDevice(changes: Partial<Device>): void {
    const before = this.options.device ?? {};
    this.options.device = { ...before, ...changes };
    for (const running of this.windows.values()) running.followDevice(before);
  }

  /** Calls one program's listeners of `wx.on<name>`. False if it is not running. */
  emit(appid: string, name: string, payload?: Fields): boolean {
    const running = this.windows.get(appid);
    running?.emit(name, payload);
    return running?.isAlive ?? false;
  }

  /** Ends a program, and removes this user's values, files, cookies and permissions in it. */
  async clearData(appid: string): Promise<void> {
    if (this.current === appid) this.setCurrent(null);
    this.discard(appid);

    const storage = browserStorage(appid, this.options.user?.id ?? '');
    await Promise.all(Object.keys(await storage.load()).map((key) => storage.remove(key)));
  }

  /** Brings every installed program up to date for its next cold start. Call it when the app starts. */
  async update(): Promise<void> {
    const manifests = await this.installer.fetchUpdates();
    for (const manifest of manifests) this.windows.get(manifest.id)?.apply(manifest);

    await Promise.allSettled(
      manifests.filter(({ status }) => status === 'live').map((one) => this.installer.install(one)),
    );
  }

  /** The version of a program that this device last started, which ratings and complaints are about. */
  lastRun(appid: string): Promise<string | undefined> {
    return this.installer.lastRun(appid);
  }

  close(): void {
    for (const appid of this.windows.keys()) this.discard(appid);
    this.setCurrent(null);
    this.telemetry.close();
    document.removeEventListener('visibilitychange', this.followPage);
  }

  private askForUpdate(): ContainerError {
    const words = containerWords(this.options.device?.language);
    const notice = createNotice(words.updateDevice, 'alert', words, () => notice.remove());

    this.options.element.append(notice);
    return new ContainerError('device_too_old', words.updateDevice);
  }

  /** The user leaves the program in front, for the one that opened it if there is one. */
  private exit(): void {
    if (!this.trail.stepBack()?.catch(() => {})) this.leave();
  }

  private startCold(appid: string, enter: StartRequest): Promise<void> {
    this.discard(appid);
    const silent = [...this.windows].filter(([, { playing }]) => playing === null);
    for (const [oldest] of silent.slice(0, -maxInBackground)) this.discard(oldest);

    const { options, frameScript, showFeedback, installer, telemetry } = this;
    const isInFront = () => this.current === appid;

    const opened: ProgramWindow = new ProgramWindow(appid, {
      ...{ options, frameScript, showFeedback, installer, telemetry },
      // A program in the background must not close the one in front, or put itself there.
      leave: () => isInFront() && this.exit(),
      programs: this.trail.servicesFor(appid),
      restart: () =>
        isInFront() ? void this.startCold(appid, enter).catch(() => {}) : this.discard(appid),
      audioChanged: () => this.followAudio(opened),
    });
    this.windows.set(appid, opened);
    return opened.startCold(enter);
  }

  private discard(appid: string): void {
    this.windows.get(appid)?.close();
    this.windows.delete(appid);
  }

  private setCurrent(appid: string | null): void {
    this.current = appid;
    this.showNowPlaying();
    this.events.dispatchEvent(new Event('change'));
  }

  /** One program plays at a time: the one that began last. */
  private followAudio(changed: ProgramWindow): void {
    for (const other of this.windows.values()) {
      if (other !== changed && changed.playing !== null) other.pauseAudio();
    }
    this.showNowPlaying();
  }

  private showNowPlaying(): void {
    this.nowPlaying?.remove();

    for (const [appid, running] of this.windows) {
      if (running.playing === null || appid === this.current) continue;

      this.nowPlaying = createNowPlaying(
        running.playing,
        containerWords(this.options.device?.language),
        {
          open: () => void this.open(appid).catch(() => {}),
          pause: () => running.pauseAudio(),
        },
      );
      this.options.element.append(this.nowPlaying);
      return;
    }
  }

  private hideFront(): void {
    const front = this.windows.get(this.current ?? '');
    if (front?.isAlive) front.hide();

    // A hidden page's timers may not run again.
    this.telemetry.sendNow();
  }

  /** When the whole app goes to the background, so does the program in front. */
  private readonly followPage = (): void => {
    const isHidden = document.hidden || this.isAppHidden;
    if (isHidden === this.wasHidden) return;
    this.wasHidden = isHidden;

    const { current } = this;
    if (isHidden) this.hideFront();
    // A second start would replace one that a link has begun, and lose its page.
    else if (current && !this.warming && this.windows.get(current)?.element.inert)
      this.open(current).catch(() => {});
  };
}
