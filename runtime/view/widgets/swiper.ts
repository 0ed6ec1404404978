import { create } from '@/runtime/shared/dom';
import { clamp } from '@/runtime/shared/values';
import { onDrag } from '../drags';
import { convertUnits } from '../units';
import { nodeOf, type ViewNode } from '../view-node';
import { Widget } from './widget';

export class SwiperWidget extends Widget {
  private readonly dots = create('div', 'wx-swiper-dots');
  private current = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private motion?: Animation;

  constructor(node: ViewNode) {
    super(node);
    node.content = create('div', 'wx-swiper-slide-frame');
    this.element.append(create('div', 'wx-swiper-wrapper', node.content, this.dots));

    const along = (dx: number, dy: number) => (this.flag('vertical') ? dy : dx);
    const size = () => along(node.content.offsetWidth, node.content.offsetHeight) || 1;

    onDrag(this.element, {
      claims: (dx, dy) =>
        Math.abs(along(dx, dy)) >= Math.abs(along(dy, dx)) && this.items().length > 1,

      move: (dx, dy) => {
        clearTimeout(this.timer);
        node.content.style.transform = this.translation(along(dx, dy) / size());
        node.emit('transition', this.flag('vertical') ? { dx: 0, dy: -dy } : { dx: -dx, dy: 0 });
      },

      end: (dx, dy) => {
        const share = along(dx, dy) / size();

        this.advance(Math.abs(share) > 0.15 ? -Math.sign(share) : 0, 'touch', share);
      },
    });
  }

  override update(changed: Set<string>): void {
    const margins = ['previousMargin', 'nextMargin'].map((name) =>
      convertUnits(this.text(name)).replace(/^[\d.]*$/, '0$&px'),
    );
    const [before, after] = margins;
    const length = `calc((100% - ${before} - ${after}) / ${this.number('displayMultipleItems') || 1})`;
    const named = this.items().findIndex(
      ({ props }) => props.itemId && props.itemId === this.props.currentItemId,
    );
    const wanted = changed.has('currentItemId') && named >= 0 ? named : this.number('current');

    Object.assign(
      this.node.content.style,
      this.flag('vertical')
        ? { top: before, left: 0, width: '100%', height: length }
        : { top: 0, left: before, width: length, height: '100%' },
    );

    if (changed.has('created') || changed.has('children')) {
      this.current = clamp(wanted, 0, this.items().length - 1);
    } else if (changed.has('current') || changed.has('currentItemId')) {
      if (wanted !== this.current) this.advance(wanted - this.current, '');
    }

    this.arrange();
  }

  override destroy(): void {
    clearTimeout(this.timer);
  }

  private items(): ViewNode[] {
    const own = [...this.element.querySelectorAll('wx-swiper-item')].filter(
      (item) => item.closest('wx-swiper') === this.element,
    );

    return own.flatMap((item) => nodeOf(item) ?? []);
  }

  private translation(share: number): string {
    return `translate${this.flag('vertical') ? 'Y' : 'X'}(${share * 100}%)`;
  }

  /** The items jump to their new places, and the frame glides from where that leaves it. */
  private advance(steps: number, source: string, from = 0): void {
    const items = this.items();
    const last = items.length - (this.number('displayMultipleItems') || 1);
    const isCircular = this.flag('circular');
    const next = isCircular
      ? (this.current + steps + items.length) % items.length
      : clamp(this.current + steps, 0, last);
    const distance = isCircular ? steps : next - this.current;
    const detail = { current: next, source, currentItemId: items[next]?.props.itemId ?? '' };

    if (items.length === 0) return;

    if (next !== this.current) {
      this.current = next;
      this.setModel('current', next);
      this.node.emit('change', detail);
    }

    this.arrange(distance);
    this.motion?.cancel();
    this.node.content.style.transform = '';

    this.motion = this.node.content.animate(
      { transform: [this.translation(from + distance), 'none'] },
      { duration: this.number('duration', 500), easing: 'ease' },
    );

    this.motion.onfinish = () => {
      this.arrange();
      this.node.emit('animationfinish', detail);
    };
  }

  private arrange(travelled = 0): void {
    const items = this.items();
    const { length } = items;
    const behind = Math.max(travelled, length > 2 && travelled >= 0 ? 1 : 0);

    for (const [index, item] of items.entries()) {
      const offset = index - this.current;
      const place = this.flag('circular') ? ((offset + behind + length) % length) - behind : offset;

      item.setOwnStyle('transform', this.translation(place));
    }

    this.dots.hidden = !this.flag('indicatorDots');
    this.dots.className = `wx-swiper-dots wx-swiper-dots-${this.flag('vertical') ? 'vertical' : 'horizontal'}`;
    this.dots.replaceChildren(
      ...items.map((_item, index) => this.createDot(index === this.current)),
    );
    clearTimeout(this.timer);

    if (!this.flag('autoplay') || length < 2) return;

    const isAtEnd =
      !this.flag('circular') && this.current >= length - (this.number('displayMultipleItems') || 1);

    this.timer = setTimeout(
      () => this.advance(isAtEnd ? -this.current : 1, 'autoplay'),
      this.number('interval', 5000),
    );
  }

  private createDot(isActive: boolean): HTMLElement {
    const dot = create('div', isActive ? 'wx-swiper-dot wx-swiper-dot-active' : 'wx-swiper-dot');

    dot.style.backgroundColor = this.text(isActive ? 'indicatorActiveColor' : 'indicatorColor');

    return dot;
  }
}

/** Its swiper may be another component's, which hears nothing of its arrival. */
export class SwiperItemWidget extends Widget {
  override update(changed: Set<string>): void {
    if (changed.has('created') && !this.element.style.transform)
      this.ancestor('wx-swiper')?.update(new Set(['children']));
  }
}
