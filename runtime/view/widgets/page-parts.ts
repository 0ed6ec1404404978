import { create } from '@/runtime/shared/dom';
import { matchesMedia } from '@/runtime/shared/match-media';
import { frontPage, pageHolding, pages } from '../page-view';
import { convertUnits } from '../units';
import { nodeOf, type ViewNode } from '../view-node';
import { Widget } from './widget';

export class PageMetaWidget extends Widget {
  override update(changed: Set<string>): void {
    const page = pageHolding(this.element);

    if (!page) return;

    const root = nodeOf(page.root.querySelector('wx-page'));
    const fontSize = this.text('rootFontSize');

    page.setBackground(this.props.backgroundColor, this.props.backgroundTextStyle);

    if (changed.has('rootFontSize'))
      document.documentElement.style.fontSize = convertUnits(fontSize);
    if (changed.has('scrollTop'))
      page.scrollTo({ scrollTop: this.props.scrollTop, duration: this.props.scrollDuration });

    if (changed.has('pageStyle')) {
      root?.setStyle(this.text('pageStyle'));
      page.scroller.style.overflow = /overflow(-y)?:\s*hidden/.test(this.text('pageStyle'))
        ? 'hidden'
        : '';
    }
  }
}

export class NavigationBarWidget extends Widget {
  override update(changed: Set<string>): void {
    const bar = pageHolding(this.element)?.bar;

    if (changed.has('title')) bar?.setTitle(this.props.title);

    bar?.setLoading(this.flag('loading'));
    bar?.setColors(this.props.frontColor, this.props.backgroundColor);
  }
}

/** Its children lie at the top of the page, clear of any ancestor's clipping and transform. */
export class PortalWidget extends Widget {
  constructor(node: ViewNode) {
    super(node);
    node.content = create('div');
  }

  override update(): void {
    const top =
      this.flag('enable', true) && pageHolding(this.element)?.root.querySelector('wx-page');
    const parent = top || this.element;

    if (this.node.content.parentNode !== parent) parent.append(this.node.content);
  }

  override destroy(): void {
    this.node.content.remove();
  }
}

const shownContainers = new Set<PageContainerWidget>();

/** As in WeChat, going back closes the container and leaves its page open. */
export function dismissPageContainer(): boolean {
  const front = pages.size > 0 && frontPage();
  const shown = [...shownContainers].findLast(({ node }) => pageHolding(node.element) === front);

  shown?.dismiss();

  return shown !== undefined;
}

export class PageContainerWidget extends Widget {
  private readonly overlay = create('div', 'wx-container-overlay');
  private isShown = false;

  constructor(node: ViewNode) {
    super(node);
    node.content = create('div');
    this.overlay.onclick = () => node.emit('clickoverlay');
    this.element.append(this.overlay, node.content);
  }

  override update(): void {
    const { content } = this.node;
    const isShown = this.flag('show');
    const layer = `z-index:${this.number('zIndex', 100)};`;
    const phase = isShown ? 'enter' : 'leave';

    this.overlay.hidden = !isShown || !this.flag('overlay', true);
    this.overlay.style.cssText = layer + convertUnits(this.text('overlayStyle'));
    content.hidden = !isShown;
    content.className = `wx-container wx-container-${this.text('position') || 'bottom'} ${this.flag('round') ? 'wx-round' : ''}`;
    content.style.cssText = layer + convertUnits(this.text('customStyle'));

    if (isShown === this.isShown) return;

    if (isShown) shownContainers.add(this);
    else shownContainers.delete(this);

    this.isShown = isShown;
    this.node.emit(`before${phase}`);
    this.node.emit(phase);
    content.animate({ opacity: [0, 1] }, isShown ? this.number('duration', 300) : 0).onfinish =
      () => this.node.emit(`after${phase}`);
  }

  override destroy(): void {
    shownContainers.delete(this);
  }

  dismiss(): void {
    this.setModel('show', false);
    this.update();
  }
}

export class MatchMediaWidget extends Widget {
  private readonly check = () => this.update();

  override update(): void {
    const { clientWidth, clientHeight } = pageHolding(this.element)?.viewport ?? document.body;

    addEventListener('resize', this.check);
    this.node.setOwnStyle(
      'display',
      matchesMedia(this.props, clientWidth, clientHeight) ? '' : 'none',
    );
  }

  override destroy(): void {
    removeEventListener('resize', this.check);
  }
}

export class GridWidget extends Widget {
  override update(): void {
    this.node.setOwnStyle(
      'grid-template-columns',
      `repeat(${this.number('crossAxisCount', 2)},minmax(0,1fr))`,
    );
    this.node.setOwnStyle(
      'gap',
      `${this.number('mainAxisGap')}px ${this.number('crossAxisGap')}px`,
    );
  }
}
