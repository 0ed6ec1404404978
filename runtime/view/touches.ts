import { asNumber, asText, type Fields } from '@/runtime/shared/values';
import { type Drag, findDrag } from './drags';
import { rectOf, viewportOf } from './measure';
import { nodeOf, type ViewNode } from './view-node';

type Point = { clientX: number; clientY: number; identifier?: number };

interface Gesture {
  path: EventTarget[];
  nodes: ViewNode[];
  origin: Point;
  isMouse: boolean;
  hasMoved: boolean;
  drag?: Drag;
  timers: ReturnType<typeof setTimeout>[];
}

const longPressMs = 350;
const slop = 6;
const defaultHoverClasses: Record<string, string> = {
  button: 'button-hover',
  navigator: 'navigator-hover',
};

let gesture: Gesture | undefined;
let swallowsClick = false;
let lastTouchAt = -Infinity;

/** Turns fingers and the mouse alike into touches, taps and long presses. */
export function listenForTouches(): void {
  const options = { capture: true, passive: false };
  const phases = { start: begin, move, end: finish, cancel: finish };

  for (const [phase, handle] of Object.entries(phases)) {
    addEventListener(
      `touch${phase}` as 'touchstart',
      (event) => {
        lastTouchAt = event.timeStamp;
        handle(event, [...event.changedTouches], [...event.touches]);
      },
      options,
    );
  }

  addEventListener(
    'mousedown',
    (event) => {
      // Browsers follow a touch with mouse events of their own.
      if (event.button === 0 && event.timeStamp - lastTouchAt > 700) begin(event, [event], [event]);
    },
    options,
  );

  addEventListener(
    'mousemove',
    (event) => gesture?.isMouse && move(event, [event], [event]),
    options,
  );
  addEventListener('mouseup', (event) => gesture?.isMouse && finish(event, [event], []), options);
  addEventListener('click', tap, options);
  addEventListener('dragstart', (event) => event.preventDefault());
  addEventListener('keydown', pressByKey);
}

function nodesOn(event: Event): ViewNode[] {
  return event.composedPath().flatMap((target) => nodeOf(target) ?? []);
}

function send(nodes: ViewNode[], type: string, changed: Point[], all: Point[]): void {
  const [target] = nodes;

  if (!target) return;

  const viewport = viewportOf(target.element);
  const shift = viewport.getBoundingClientRect().top;
  const scrolled = viewport.shadowRoot?.firstElementChild?.scrollTop ?? 0;
  const own = target.tag === 'canvas' ? target.element.getBoundingClientRect() : null;

  const describe = ({ clientX, clientY, identifier = 0 }: Point) => ({
    identifier,
    clientX,
    clientY: clientY - shift,
    pageX: clientX,
    pageY: clientY - shift + scrolled,
    ...(own && { x: clientX - own.left, y: clientY - own.top }),
  });

  const measure = ({ id, element }: ViewNode): [number, Fields] => [
    id,
    { ...rectOf(element), offsetLeft: element.offsetLeft, offsetTop: element.offsetTop },
  ];

  const changedTouches = changed.map(describe);
  const detail = type.startsWith('touch')
    ? {}
    : { x: changedTouches[0]?.pageX, y: changedTouches[0]?.pageY };
  const rects = type === 'touchmove' ? [] : nodes.map(measure);

  target.emit(type, detail, {
    bubbles: true,
    extra: { touches: all.map(describe), changedTouches },
    rects,
  });
}

function begin(event: Event, changed: Point[], all: Point[]): void {
  const [origin] = changed;

  if (!origin) return;

  if (!gesture || all.length === 1) {
    const nodes = nodesOn(event);

    const pressLong = () => {
      swallowsClick = nodes.some(({ listeners }) => listeners?.has('longpress'));

      for (const type of ['longpress', 'longtap']) send(nodes, type, changed, all);
    };

    stopWaiting();
    swallowsClick = false;

    gesture = {
      path: event.composedPath(),
      nodes,
      origin,
      isMouse: event instanceof MouseEvent,
      hasMoved: false,
      timers: [setTimeout(pressLong, longPressMs), ...startHover(nodes)],
    };
  }

  send(gesture.nodes, 'touchstart', changed, all);
}

function move(event: Event, changed: Point[], all: Point[]): void {
  const [point] = all;

  if (!gesture || !point) return;

  const { nodes, origin, path, isMouse } = gesture;
  const dx = point.clientX - origin.clientX;
  const dy = point.clientY - origin.clientY;
  const catcher = nodes.find(
    ({ listeners, props }) => listeners?.get('touchmove') || props.disableScroll,
  );

  if (!gesture.hasMoved && Math.hypot(dx, dy) > slop) {
    const isTyping = path[0] instanceof HTMLInputElement || path[0] instanceof HTMLTextAreaElement;
    const reach = catcher ? path.slice(0, path.indexOf(catcher.element) + 1) : path;

    gesture.hasMoved = true;
    gesture.drag = isTyping ? undefined : findDrag(reach, dx, dy, isMouse);
    swallowsClick = true;
    stopWaiting();
  }

  const scrollsWithin = nodes
    .slice(0, catcher ? nodes.indexOf(catcher) + 1 : 0)
    .some(({ tag }) => tag === 'scroll-view');

  if (event.cancelable && (gesture.drag || (catcher && !scrollsWithin))) event.preventDefault();

  gesture.drag?.move(dx, dy, point);
  send(nodes, 'touchmove', changed, all);
}

function finish(event: Event, changed: Point[], all: Point[]): void {
  const [point] = changed;

  if (!gesture || !point) return;

  send(gesture.nodes, event.type === 'touchcancel' ? event.type : 'touchend', changed, all);

  if (all.length > 0) return;

  gesture.drag?.end?.(
    point.clientX - gesture.origin.clientX,
    point.clientY - gesture.origin.clientY,
  );
  stopWaiting();
  gesture = undefined;
}

function startHover(nodes: ViewNode[]) {
  const last = nodes.findIndex(({ props }) => props.hoverStopPropagation);

  return nodes.slice(0, last < 0 ? undefined : last + 1).flatMap((node) => {
    const classes = asText(node.props.hoverClass ?? defaultHoverClasses[node.tag]);

    if (!classes || classes === 'none' || node.props.disabled) return [];

    return setTimeout(
      () => node.setClasses(undefined, classes),
      asNumber(node.props.hoverStartTime, 20),
    );
  });
}

function stopWaiting(): void {
  for (const timer of gesture?.timers ?? []) clearTimeout(timer);

  for (const node of gesture?.nodes ?? []) {
    if (node.props.hoverClass || defaultHoverClasses[node.tag]) {
      setTimeout(() => node.setClasses(undefined, ''), asNumber(node.props.hoverStayTime, 70));
    }
  }
}

function tap(event: MouseEvent): void {
  const nodes = nodesOn(event);

  if (swallowsClick && event.detail > 0) return;
  if (nodes.some(({ tag, props }) => tag === 'button' && props.disabled)) return;

  send(nodes, 'tap', [event], [event]);

  for (const node of nodes) {
    if (!node.props.disabled) node.widget?.tap?.(nodes, event);
    if (node.listeners?.get('tap')) break;
  }
}

function pressByKey(event: KeyboardEvent): void {
  const node = nodeOf(event.composedPath()[0]);

  if (!node?.widget?.tap || (event.key !== 'Enter' && event.key !== ' ')) return;

  event.preventDefault();
  node.element.click();
}

/** CSS transitions and animations, which bubble as touches do. They do not leave a shadow tree. */
export function listenForAnimations(root: ShadowRoot): void {
  for (const type of ['transitionend', 'animationstart', 'animationiteration', 'animationend']) {
    root.addEventListener(type, (event) => {
      const { elapsedTime, animationName } = event as AnimationEvent;

      if (nodesOn(event).some(({ listeners }) => listeners?.has(type))) {
        nodeOf(event.target)?.emit(type, { elapsedTime, animationName }, { bubbles: true });
      }
    });
  }
}
