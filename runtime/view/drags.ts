export interface Drag {
  /** Asked at the first move, innermost element first. Only one gets the drag. */
  claims(dx: number, dy: number): boolean;
  move(dx: number, dy: number, point: { clientX: number }): void;
  end?(dx: number, dy: number): void;
}

const drags = new WeakMap<EventTarget, Drag>();

export function onDrag(element: HTMLElement, drag: Drag): void {
  drags.set(element, drag);
}

/** A mouse scrolls by dragging too, as the finger that it stands for would. */
export function findDrag(
  path: EventTarget[],
  dx: number,
  dy: number,
  isMouse: boolean,
): Drag | undefined {
  for (const target of path) {
    const drag = drags.get(target);

    if (drag?.claims(dx, dy)) return drag;
    if (target instanceof HTMLElement && canScroll(target, dx, dy))
      return isMouse ? scrolling(target) : undefined;
  }

  return undefined;
}

function canScroll(element: HTMLElement, dx: number, dy: number): boolean {
  const { overflowX, overflowY } = getComputedStyle(element);
  const isSideways = Math.abs(dx) > Math.abs(dy);
  const offset = isSideways ? element.scrollLeft : element.scrollTop;
  const range = isSideways
    ? element.scrollWidth - element.clientWidth
    : element.scrollHeight - element.clientHeight;
  const hasRoom = (isSideways ? dx : dy) > 0 ? offset > 0 : offset < range - 1;

  return hasRoom && /auto|scroll/.test(isSideways ? overflowX : overflowY);
}

function scrolling(element: HTMLElement): Drag {
  const { scrollLeft, scrollTop } = element;

  return {
    claims: () => true,
    move: (dx, dy) => element.scrollTo(scrollLeft - dx, scrollTop - dy),
  };
}
