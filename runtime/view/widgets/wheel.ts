import { clamp } from '@/runtime/shared/values';
import { onDrag } from '../drags';

/** A column of a picker, turned by dragging, by the mouse wheel or by a tap on a row. */
export class Wheel {
  index = 0;

  constructor(
    frame: HTMLElement,
    private readonly rows: HTMLElement,
    private readonly rowHeight: () => number,
    private readonly picked: (index: number) => void,
  ) {
    let isDragged = false;

    onDrag(frame, {
      claims: () => true,

      move: (_dx, dy) => {
        isDragged = true;
        this.shift(dy);
      },

      end: (_dx, dy) => {
        this.pick(this.index - Math.round(dy / rowHeight()));
        setTimeout(() => {
          isDragged = false;
        });
      },
    });

    frame.addEventListener('wheel', (event) => {
      event.preventDefault();
      this.pick(this.index + Math.sign(event.deltaY));
    });

    frame.addEventListener('click', ({ clientY }) => {
      const { top, height } = frame.getBoundingClientRect();

      if (!isDragged)
        this.pick(this.index + Math.round((clientY - top - height / 2) / rowHeight()));
    });
  }

  turnTo(index: number): void {
    this.index = clamp(index, 0, this.rows.childElementCount - 1);
    this.shift(0);
  }

  private pick(index: number): void {
    const before = this.index;

    this.turnTo(index);

    if (this.index !== before) this.picked(this.index);
  }

  private shift(distance: number): void {
    this.rows.style.transform = `translateY(${distance - (this.index + 0.5) * this.rowHeight()}px)`;
  }
}
