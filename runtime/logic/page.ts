import type { Placement } from '@/runtime/shared/protocol';
import { asText } from '@/runtime/shared/values';
import { offerSharing } from './apis/sharing';
import { dialect } from './dialects/hooks';
import { PageBackend } from './engine/backend';
import { type Instance, type Mounted, mountUnit } from './engine/mount';
import { EventChannel } from './event-channel';
import { view } from './links';
import { units } from './packages';
import { attempt } from './report';
import { tabBarConfig, tabRoutes, windowConfigOf } from './settings';

/** The page stack, first page first. */
export const stack: Page[] = [];

/** Every page that is alive: those on the stack, and the tabs that wait behind it. */
export const livePages = new Map<number, Page>();

export function currentPage(): Page | undefined {
  return stack.at(-1);
}

export function pageOf(instance: Instance): Page | undefined {
  return [...livePages.values()].find(
    ({ backend }) => backend.context === instance._$.getBackendContext(),
  );
}

export class Page {
  readonly backend: PageBackend;
  readonly id: number;
  readonly config;
  readonly tab: number;
  readonly channel: EventChannel;
  /** From `enableAlertBeforeUnload`. */
  leaveWarning: string | null = null;
  private root?: Mounted;
  private tabBar?: Mounted;
  private isShown = false;

  constructor(
    readonly route: string,
    readonly query: Record<string, string>,
    events?: unknown,
    mayBeTab = true,
  ) {
    this.backend = new PageBackend(route);
    this.id = this.backend.root.id;
    this.config = windowConfigOf(route);
    this.tab = mayBeTab ? tabRoutes().indexOf(route) : -1;
    this.channel = new EventChannel(events);
  }

  get instance(): Instance | undefined {
    return this.root?.instance;
  }

  get tabBarInstance(): Instance | undefined {
    return this.tabBar?.instance;
  }

  load(placement: Placement): void {
    const { route, query, backend } = this;

    livePages.set(this.id, this);
    view.notify('openPage', this.id, this.config);
    view.notify('showPage', this.id, placement);

    this.root = mountUnit(backend, route, 'page');
    Object.assign(this.root.instance, { route, __route__: route, options: { ...query } });
    this.root.setProperties(query);

    if (this.root.instance.onShareAppMessage) offerSharing(this.id, true);

    const barUnit = asText(tabBarConfig().customUnit, 'custom-tab-bar/index');
    const { script, template } = units.get(barUnit) ?? {};

    // Some programs ask for a custom bar only to be rid of the built-in one.
    if (this.tab >= 0 && tabBarConfig().custom && (script || template))
      this.tabBar = mountUnit(backend, barUnit, 'custom-tab-bar');

    if (dialect.loadsBeforeComponents) this.call('onLoad', { ...query });

    this.root.attach();
    this.tabBar?.attach();

    if (!dialect.loadsBeforeComponents) this.call('onLoad', { ...query });
  }

  show(): void {
    if (this.isShown) return;

    this.isShown = true;
    this.tellComponents('show');
    this.call('onShow');
  }

  hide(): void {
    if (!this.isShown) return;

    this.isShown = false;
    this.tellComponents('hide');
    this.call('onHide');
  }

  unload(): void {
    this.call('onUnload');
    this.root?.release();
    this.tabBar?.release();
    livePages.delete(this.id);
    view.notify('closePage', this.id);
  }

  call(handler: string, ...args: unknown[]): unknown {
    if (dialect.callPage) return dialect.callPage(this, handler, args);

    return attempt(this.instance?.[handler], this.instance, ...args);
  }

  tellComponents(lifetime: string, ...args: unknown[]): void {
    for (const mounted of [this.root, this.tabBar])
      mounted?.instance._$.triggerPageLifetime(lifetime, args);
  }
}
