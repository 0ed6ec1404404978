import { create } from '@/runtime/shared/dom';
import { onDrag } from './drags';

interface Puller {
  isEnabled(): boolean;
  threshold(): number;
  pulling?(distance: number): void;
  abort?(): void;
  refresh(): void;
}

/** Pull-down refresh, for a page or a `scroll-view`. */
export class PullDown {
  readonly indicator = create('div', 'wx-refresher', create('i'), create('i'), create('i'));
  isRefreshing = false;

  constructor(
    private readonly scroller: HTMLElement,
    private readonly puller: Puller,
  ) {
    onDrag(scroller, {
      claims: (dx, dy) =>
        puller.isEnabled() && !this.isRefreshing && scroller.scrollTop <= 0 && dy > Math.abs(dx),

      move: (_dx, dy) => {
        this.shift(Math.max(0, dy / 2));
        puller.pulling?.(dy / 2);
      },

      end: (_dx, dy) => {
        if (dy / 2 >= puller.threshold()) {
          this.start();
        } else {
          this.stop();
          puller.abort?.();
        }
      },
    });
  }

  start(): void {
    this.isRefreshing = true;
    this.shift(this.puller.threshold());
    this.puller.refresh();
  }

  stop(): void {
    this.isRefreshing = false;
    this.shift(0);
  }

  private shift(distance: number): void {
    this.indicator.style.height = `${distance}px`;
    this.indicator.toggleAttribute('data-busy', this.isRefreshing);

    if (distance > 0) this.scroller.prepend(this.indicator);
    else this.indicator.remove();
  }
}
