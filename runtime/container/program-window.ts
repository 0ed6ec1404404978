import { browserNative, browserNetwork } from '@/runtime/host/browser-services';
import { launchProgram } from '@/runtime/host/launch';
import { browserStorage } from '@/runtime/host/storages';
import { createSupportLine } from '@/runtime/host/support-line';
import type { RunningProgram, Services } from '@/runtime/host/types';
import { create } from '@/runtime/shared/dom';
import type { RuntimeEvent } from '@/runtime/shared/events';
import type { Device, StartRequest } from '@/runtime/shared/protocol';
import type { Fields } from '@/runtime/shared/values';
import { wordsFor } from '@/runtime/shared/words';
import { ContainerError, type DeviceApi, deviceApi } from './device-api';
import type { Installer } from './installer';
import { LaunchCounter } from './launch-counter';
import { admitToPaid } from './paid-launch';
import { covering, createNotice, noticeFor, styled } from './panels';
import { applyPluginNews, PluginCounter } from './plugins';
import type { Telemetry } from './telemetry';
import type { ContainerOptions, Manifest } from './types';
import { userServices } from './user-services';
import { type ContainerWords, containerWords } from './words';

/** Opens a modal dialog in `over`, in which the user rates the program or reports it. */
export type ShowFeedback = (
  over: HTMLElement,
  name: string,
  parts: { call: DeviceApi; words: ContainerWords; version: Promise<string | undefined> },
) => HTMLDialogElement;

export interface Surroundings {
  options: ContainerOptions;
  frameScript: string;
  showFeedback: ShowFeedback;
  installer: Installer;
  telemetry: Telemetry;
  programs: Services['programs'];
  /** The user has left the program. */
  leave(): void;
  /** Close this window and open the program afresh. */
  restart(): void;
  /** The program's background audio has started or stopped. */
  audioChanged(): void;
}

/** One program from its cold start to its end, or the notice that says why it does not run. */
export class ProgramWindow {
  readonly element = styled(create('div'), `${covering}background:#fff`);
  /** What its background audio plays, as the user should read it. */
  playing: string | null = null;
  private readonly words;
  private readonly call;
  private readonly pluginCounter: PluginCounter;
  private manifest?: Manifest;
  private program?: RunningProgram;
  private isClosed = false;
  private counter?: LaunchCounter;
  private feedback?: HTMLDialogElement;

  constructor(
    private readonly appid: string,
    private readonly around: Surroundings,
  ) {
    const { server, user, device, element } = around.options;
    this.words = containerWords(device?.language);
    this.call = deviceApi(
      `${server}/device/v1/programs/${encodeURIComponent(appid)}`,
      user?.getToken,
    );
    this.pluginCounter = new PluginCounter(around.telemetry);
    element.append(this.element);
  }

  get isAlive(): boolean {
    return this.program !== undefined && this.program.state !== 'closed';
  }

  async startCold(enter: StartRequest): Promise<void> {
    const opening = createNotice(this.words.opening, 'status', this.words, this.around.leave);
    this.element.append(opening);

    try {
      await this.launch(enter, opening);
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }

  /** False if it has to start cold instead. */
  async startWarm(enter: StartRequest | undefined): Promise<boolean> {
    if (!this.manifest || !this.isAlive || Date.parse(this.manifest.expiresAt) <= Date.now())
      return false;
    if (this.counter?.hasCrashed && (await this.isReplaced(this.manifest))) return false;

    const isAdmitted = await admitToPaid(
      { ...this.around.options, pay: undefined },
      this.call,
      this.manifest,
    ).then(
      () => true,
      () => false,
    );
    const isLaunch = enter !== undefined || this.program?.state === 'background';
    if (!isAdmitted || !this.program?.show(enter)) return false;

    if (isLaunch) this.counter?.beginWarmStart(enter);
    this.setVisible(true);
    this.refresh().catch(() => {});
    return true;
  }

  hide(): void {
    this.program?.hide();
    this.counter?.endSession();
    this.setVisible(false);
  }

  /** For a program that the user leaves. Out of sight, a modal dialog would still block the page. */
  closeFeedback(): void {
    this.feedback?.close();
  }

  emit(name: string, payload?: Fields): void {
    this.program?.emit(name, payload);
  }

  followDevice(before: Partial<Device>): void {
    const { theme, statusBarHeight = 0, safeAreaBottom = 0 } = this.around.options.device ?? {};

    if (theme && theme !== (before.theme ?? 'light')) this.program?.setTheme(theme);
    if (
      statusBarHeight !== (before.statusBarHeight ?? 0) ||
      safeAreaBottom !== (before.safeAreaBottom ?? 0)
    )
      this.program?.setSafeArea({ statusBarHeight, safeAreaBottom });
  }

  pauseAudio(): void {
    this.program?.pauseBackgroundAudio();
  }

  async goBack(): Promise<boolean> {
    if (!this.feedback?.open) return this.isAlive && this.program ? this.program.goBack() : false;

    this.feedback.close();
    return true;
  }

  close(): void {
    this.isClosed = true;
    this.program?.close();
    this.element.remove();
  }

  /** New code waits for the next cold start. A takedown, a block or a revoked grant holds at once. */
  apply(newest: Manifest): void {
    if (newest.status !== 'live') this.fail(new ContainerError('taken_down'));
    else if (this.manifest)
      Object.assign(this.manifest, {
        domains: newest.domains,
        apis: newest.apis,
        price: newest.price,
      });

    if (this.manifest) applyPluginNews(this.manifest, newest);
    this.program?.reviewPlugins();
  }

  private async launch(enter: StartRequest, opening: HTMLElement): Promise<void> {
    const { options, installer, frameScript, telemetry } = this.around;

    // The wait for news is not the program's start, or a halt would make the live version look slow.
    await installer.catchUpAfterCrash(this.appid);
    let startedAt = performance.now();

    const installed = await installer.installed(this.appid);
    const manifest = installed ?? (await installer.fetchManifest(this.appid));
    if (manifest.status !== 'live') throw new ContainerError('taken_down');
    if (manifest.kind === 'plugin') throw new ContainerError('unsupported_kind');

    if (manifest.price) {
      await admitToPaid(options, this.call, manifest);
      // The time that someone spends at the payment sheet is not the program's start.
      startedAt = performance.now();
    }
    if (!installed) await installer.install(manifest);
    if (this.isClosed) return;

    this.manifest = manifest;
    const newest = installed ? this.refresh() : Promise.resolve(manifest);
    newest.then(() => installer.tidy(manifest)).catch(() => {});

    const counter = new LaunchCounter(manifest, enter, telemetry, () =>
      installer.noteCrash(manifest),
    );
    this.counter = counter;
    void installer.noteRun(manifest);

    this.program = launchProgram({
      element: this.element,
      frameScript,
      manifest,
      loadPackage: (root, onProgress) => installer.loadPackage(manifest, root, onProgress),
      loadPlugin: ({ alias }) => installer.loadPlugin(manifest, alias),
      launchOptions: enter,
      device: options.device,
      storage: browserStorage(this.appid, options.user?.id ?? ''),
      services: this.services(manifest, newest),
      observer: (event) => this.observe(counter, event),
    });
    this.element.append(opening);

    try {
      await this.program.ready;
    } finally {
      opening.remove();

      const durationMs = Math.round(performance.now() - startedAt);
      counter.countColdStart(this.program, { cached: Boolean(installed), durationMs });
    }
  }

  private async isReplaced({ version }: Manifest): Promise<boolean> {
    const newest = await this.around.installer.fetchNewsBriefly(this.appid);
    return newest !== undefined && (newest.version !== version || newest.status !== 'live');
  }

  private async refresh(): Promise<Manifest> {
    const { installer } = this.around;
    const newest = await installer.fetchManifest(this.appid);

    this.apply(newest);
    if (newest.status === 'live') installer.install(newest).catch(() => {});
    return newest;
  }

  private services(manifest: Manifest, newest: Promise<Manifest>): Services {
    const { options, installer, leave, restart, programs } = this.around;
    const own = options.servicesFor?.(this.appid);
    const native = { ...browserNative, ...options.services?.native, ...own?.native };

    return {
      ...browserNetwork,
      ...(options.user && userServices(this.call, options.pay, { released: true })),
      ...(options.user && { openFeedback: () => this.openFeedback(manifest) }),
      updates: {
        check: async () => (await newest).version !== manifest.version,
        download: async () => installer.install(await newest),
        apply: restart,
      },
      exit: leave,
      programs,
      supportCode: () => this.counter?.offerSupportCode(),
      ...options.services,
      ...own,
      // A hook that is given as undefined takes the browser's away.
      native: Object.fromEntries(Object.entries(native).filter(([, hook]) => hook)),
    };
  }

  private openFeedback({ name, version }: Manifest): void {
    const { element, call, words } = this;

    if (element.inert) throw new Error('the program is in the background');
    if (this.feedback?.open) return;

    const parts = { call, words, version: Promise.resolve(version) };
    this.feedback = this.around.showFeedback(element, name, parts);
  }

  private observe(counter: LaunchCounter, event: RuntimeEvent): void {
    this.around.options.observer?.(this.appid, event);
    this.pluginCounter.count(event);
    if (event.plugin) return;

    counter.count(event);
    if (event.type === 'crash') this.fail(event, counter.supportCode);
    if (event.type === 'backgroundAudio') this.notePlaying(event.title);
    if (event.type === 'closed') this.notePlaying(null);
  }

  /** The program's name leads, so that a title cannot pass for the superapp's own words. */
  private notePlaying(title: string | null): void {
    this.playing = title === null ? null : [this.manifest?.name, title].filter(Boolean).join(' · ');
    this.around.audioChanged();
  }

  /** The first reason stays: closing a program for a takedown also fails its start. */
  private fail(error: unknown, supportCode?: string): void {
    if (this.element.querySelector('[role=alert]')) return;

    const { options, leave } = this.around;
    const notice = createNotice(noticeFor(error, this.words), 'alert', this.words, leave);
    const language = options.device?.language ?? navigator.language;

    if (supportCode) notice.append(createSupportLine(supportCode, wordsFor(language)));

    this.program?.close();
    this.element.replaceChildren(notice);
  }

  private setVisible(isVisible: boolean): void {
    // Not `display`, which would lose its size and scroll positions.
    this.element.style.visibility = isVisible ? '' : 'hidden';
    this.element.inert = !isVisible;
  }
}
