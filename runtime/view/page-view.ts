import { create } from '@/runtime/shared/dom';
import type { Placement, StyleUse } from '@/runtime/shared/protocol';
import { asNumber, asText, type Fields } from '@/runtime/shared/values';
import { logic } from './links';
import { viewportOf } from './measure';
import { NavigationBar } from './navigation-bar';
import { PullDown } from './pull-down';
import { createSheet, sheetFor } from './styles';
import { tabBar } from './tab-bar';
import { listenForAnimations } from './touches';

/** The built-in components' styles, put in by the build. */
declare const COMPONENT_STYLES: string;

export const pages = new Map<number, PageView>();

let front: PageView | undefined;
let baseSheet: CSSStyleSheet | undefined;

export function frontPage(): PageView {
  if (!front) throw new Error('no page is open');

  return front;
}

export function pageHolding(element: Element): PageView | undefined {
  return [...pages.values()].find(({ viewport }) => viewport === viewportOf(element));
}

export function sheetsFor(uses: StyleUse[]): CSSStyleSheet[] {
  baseSheet ??= createSheet(COMPONENT_STYLES);

  return [baseSheet, ...uses.map(sheetFor)];
}

/** Each page has a shadow tree, so that its styles reach no other page and none of the bars. */
export class PageView {
  readonly viewport = create('main');
  readonly root = this.viewport.attachShadow({ mode: 'open' });
  readonly scroller = create('div', 'wx-page-scroller');
  readonly bar: NavigationBar;
  readonly pullDown: PullDown;
  private readonly element: HTMLElement;
  private isAtBottom = false;

  constructor(
    private readonly id: number,
    private readonly config: Fields,
  ) {
    // Only an Alipay page hears of these. In another, the names are free for its own methods.
    const tell = (handler: string, argument?: Fields) =>
      config.isAlipay && logic.notify('callPage', id, handler, argument);

    this.bar = new NavigationBar(config, tell);
    this.element = create('section', 'page', this.bar.element, this.viewport);

    this.pullDown = new PullDown(this.scroller, {
      isEnabled: () => Boolean(config.enablePullDownRefresh),
      threshold: () => 50,
      abort: () => tell('onPullIntercept'),
      refresh: () => logic.notify('callPage', id, 'onPullDownRefresh'),
    });

    this.setBackground(config.backgroundColor, config.backgroundTextStyle);
    this.scroller.classList.toggle('wx-v2', config.style === 'v2');
    this.scroller.classList.toggle('wx-alipay', config.isAlipay === true);
    this.scroller.classList.toggle('wx-still', Boolean(config.disableScroll));
    this.scroller.addEventListener('scroll', () => this.reportScroll());
    this.root.append(this.scroller);
    listenForAnimations(this.root);
    pages.set(id, this);
    document.body.prepend(this.element);
  }

  change(changes: Fields): void {
    Object.assign(this.config, changes);
    this.bar.drawOption();
  }

  setStyles(uses: StyleUse[]): void {
    this.root.adoptedStyleSheets = sheetsFor(uses);
  }

  setBackground(color: unknown, textStyle: unknown): void {
    const { style } = this.pullDown.indicator;

    if (color) style.backgroundColor = asText(color);
    if (textStyle) style.color = textStyle === 'light' ? '#fff' : '#888';
  }

  show(placement: Placement): void {
    if (front) front.element.inert = true;

    front = this;
    this.element.inert = false;
    this.bar.place(placement);
    this.element.append(tabBar.element);
    tabBar.select(placement.tab);
  }

  /** As a body's does, the page's colour fills whatever its box leaves free. */
  spreadBackground(): void {
    const page = this.root.querySelector('wx-page');

    if (page) this.scroller.style.backgroundColor = getComputedStyle(page).backgroundColor;
  }

  scrollTo({ scrollTop, selector, offsetTop, duration }: Fields): void {
    const query = asText(selector).replace(/>>>/g, ' ');
    const target = query ? this.root.querySelector(query) : null;

    if (query && !target) throw new Error(`no node matches ${selector}`);

    const { scroller } = this;
    const distance =
      target && target.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
    const top =
      distance === null ? asNumber(scrollTop) : scroller.scrollTop + distance + asNumber(offsetTop);

    scroller.scrollTo({ top, behavior: asNumber(duration, 300) > 0 ? 'smooth' : 'instant' });
  }

  close(): void {
    if (front === this) front = undefined;

    pages.delete(this.id);
    this.element.remove();
  }

  private reportScroll(): void {
    const { scrollTop, scrollHeight, clientHeight } = this.scroller;
    const isAtBottom =
      scrollHeight - scrollTop - clientHeight <= asNumber(this.config.onReachBottomDistance, 50);

    logic.notify('callPage', this.id, 'onPageScroll', { scrollTop });

    if (isAtBottom && !this.isAtBottom) logic.notify('callPage', this.id, 'onReachBottom');

    this.isAtBottom = isAtBottom;
  }
}
