import { create } from '@/runtime/shared/dom';
import { asNumber, type Fields } from '@/runtime/shared/values';
import { PullDown } from '../pull-down';
import type { ViewNode } from '../view-node';
import { Widget } from './widget';

export class ScrollViewWidget extends Widget {
  override readonly scroller = create('div', 'wx-scroll-view');
  private readonly pullDown: PullDown;
  private last = { scrollTop: 0, scrollLeft: 0 };
  private edges = new Set<string>();

  constructor(node: ViewNode) {
    super(node);
    node.content = create('div', 'wx-scroll-view-content');
    this.scroller.append(node.content);
    this.element.append(this.scroller);
    this.scroller.addEventListener('scroll', () => this.reportScroll());

    this.pullDown = new PullDown(this.scroller, {
      isEnabled: () => this.flag('refresherEnabled'),
      threshold: () => this.length('refresherThreshold', 45),
      pulling: (dy) => node.emit('refresherpulling', { dy }),
      abort: () => node.emit('refresherabort'),
      refresh: () => node.emit('refresherrefresh'),
    });
  }

  override update(changed: Set<string>): void {
    const { scroller, pullDown } = this;

    scroller.style.overflowX = this.flag('scrollX') ? 'auto' : 'hidden';
    scroller.style.overflowY = this.flag('scrollY') ? 'auto' : 'hidden';
    scroller.classList.toggle('wx-flex', this.flag('enableFlex'));

    if (changed.has('scrollTop') && this.props.scrollTop !== '')
      this.scrollTo({ top: this.length('scrollTop') });
    if (changed.has('scrollLeft') && this.props.scrollLeft !== '')
      this.scrollTo({ left: this.length('scrollLeft') });
    if (changed.has('scrollIntoView') && this.text('scrollIntoView'))
      this.reveal(this.text('scrollIntoView'));

    if (
      !changed.has('refresherTriggered') ||
      this.flag('refresherTriggered') === pullDown.isRefreshing
    )
      return;

    if (pullDown.isRefreshing) {
      pullDown.stop();
      this.node.emit('refresherrestore');
    } else {
      pullDown.start();
    }
  }

  override operate(_method: string, { top, left }: Fields): void {
    this.scrollTo({
      top: asNumber(top, this.scroller.scrollTop),
      left: asNumber(left, this.scroller.scrollLeft),
    });
  }

  private scrollTo(place: ScrollToOptions): void {
    this.scroller.scrollTo({
      ...place,
      behavior: this.flag('scrollWithAnimation') ? 'smooth' : 'instant',
    });
  }

  private reveal(id: string): void {
    const { scroller } = this;
    const target = scroller.querySelector(`#${CSS.escape(id)}`)?.getBoundingClientRect();
    const { top, left } = scroller.getBoundingClientRect();

    if (!target) return;

    this.scrollTo({
      top: this.flag('scrollY') ? scroller.scrollTop + target.top - top : undefined,
      left: this.flag('scrollX') ? scroller.scrollLeft + target.left - left : undefined,
    });
  }

  private reportScroll(): void {
    const { scrollTop, scrollLeft, scrollHeight, scrollWidth, clientHeight, clientWidth } =
      this.scroller;
    const deltaX = this.last.scrollLeft - scrollLeft;
    const deltaY = this.last.scrollTop - scrollTop;
    const upper = this.length('upperThreshold', 50);
    const lower = this.length('lowerThreshold', 50);

    const reached = {
      top: deltaY > 0 && scrollTop <= upper,
      left: deltaX > 0 && scrollLeft <= upper,
      bottom: deltaY < 0 && scrollHeight - scrollTop - clientHeight <= lower,
      right: deltaX < 0 && scrollWidth - scrollLeft - clientWidth <= lower,
    };

    const edges = Object.entries(reached).flatMap(([edge, isReached]) =>
      isReached ? `${edge} ${scrollHeight}` : [],
    );

    this.node.emit('scroll', { scrollTop, scrollLeft, scrollHeight, scrollWidth, deltaX, deltaY });

    for (const edge of edges.filter((one) => !this.edges.has(one))) {
      this.node.emit(/top|left/.test(edge) ? 'scrolltoupper' : 'scrolltolower', {
        direction: edge.split(' ')[0],
      });
    }

    this.edges = new Set(edges);
    this.last = { scrollTop, scrollLeft };
  }
}
