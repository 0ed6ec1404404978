import { clamp } from '@/runtime/shared/values';
import { onDrag } from '../drags';
import type { ViewNode } from '../view-node';
import { Widget } from './widget';

export class MovableWidget extends Widget {
  private place = { x: 0, y: 0 };

  constructor(node: ViewNode) {
    super(node);

    let start = this.place;
    const moves = (axis: string) => ['all', axis].includes(this.text('direction'));

    onDrag(this.element, {
      claims: (dx, dy) => {
        start = this.place;

        return (
          !this.flag('disabled') && moves(Math.abs(dx) > Math.abs(dy) ? 'horizontal' : 'vertical')
        );
      },

      move: (dx, dy) =>
        this.moveTo(
          start.x + (moves('horizontal') ? dx : 0),
          start.y + (moves('vertical') ? dy : 0),
          'touch',
        ),
    });
  }

  override update(changed: Set<string>): void {
    const length = (axis: 'x' | 'y') => {
      if (!changed.has(axis)) return this.place[axis];

      return this.length(axis);
    };

    this.moveTo(length('x'), length('y'), changed.has('created') ? null : '');

    if (changed.has('scaleValue') && !changed.has('created'))
      this.node.emit('scale', { ...this.place, scale: this.scale() });
  }

  private scale(): number {
    return this.flag('scale')
      ? clamp(
          this.number('scaleValue', 1),
          this.number('scaleMin', 0.5),
          this.number('scaleMax', 10),
        )
      : 1;
  }

  /** A view that is larger than its area covers it, and a smaller one stays within it. */
  private moveTo(x: number, y: number, source: string | null): void {
    const { element, place } = this;
    const area = element.closest('wx-movable-area');
    const within = (value: number, room: number) =>
      clamp(value, Math.min(0, room), Math.max(0, room));

    if (!area) return;

    this.place = {
      x: within(x, area.clientWidth - element.offsetWidth),
      y: within(y, area.clientHeight - element.offsetHeight),
    };

    if (source === 'touch') Object.assign(this.props, this.place);

    this.node.setOwnStyle(
      'transition',
      source === '' && this.flag('animation', true) ? 'transform .3s' : 'none',
    );
    this.node.setOwnStyle(
      'transform',
      `translate(${this.place.x}px,${this.place.y}px) scale(${this.scale()})`,
    );

    if (source !== null && (place.x !== this.place.x || place.y !== this.place.y))
      this.node.emit('change', { ...this.place, source });
  }
}
