import {
  asFields,
  asList,
  asNumber,
  asText,
  type Fields,
  kebabCase,
} from '@/runtime/shared/values';
import { logic } from './links';
import { nodeOf, type ViewNode } from './view-node';

const observers = new Map<number, IntersectionObserver>();

/** The area of the page that holds the element. A program measures from its corner. */
export function viewportOf(element: Element): Element {
  const root = element.getRootNode();

  if (!(root instanceof ShadowRoot)) return document.body;

  // A plug-in has a shadow tree inside the page's.
  return nodeOf(root.host) ? viewportOf(root.host) : root.host;
}

function relative({ left, top, right, bottom, width, height }: DOMRectReadOnly, viewport: Element) {
  const shift = viewport.getBoundingClientRect().top;

  return { left, right, width, height, top: top - shift, bottom: bottom - shift };
}

export function rectOf(element: HTMLElement) {
  const isShown = element.getClientRects().length > 0;

  return relative(element.getBoundingClientRect(), isShown ? viewportOf(element) : document.body);
}

export function measure(element: HTMLElement, fields: Fields): Fields {
  const node = nodeOf(element);
  const { width, height, ...edges } = rectOf(element);
  const { scrollLeft, scrollTop, scrollWidth, scrollHeight } = node?.widget?.scroller ?? element;
  const styles = asList(fields.computedStyle).map(String);
  const properties = asList(fields.properties).map(String);

  return {
    tag: node?.tag,
    ...(fields.rect ? edges : {}),
    ...(fields.size ? { width, height } : {}),
    ...(fields.scrollOffset ? { scrollLeft, scrollTop, scrollWidth, scrollHeight } : {}),
    ...Object.fromEntries(
      styles.map((name) => [name, getComputedStyle(element).getPropertyValue(kebabCase(name))]),
    ),
    ...Object.fromEntries(properties.map((name) => [name, node?.props[name]])),
  };
}

export function observeIntersections(
  id: number,
  root: Element,
  targets: ViewNode[],
  options: Fields,
): void {
  const margins = asFields(options.margins);
  const seen = new Set<Element>();

  const report = ({
    target,
    intersectionRatio,
    time,
    ...rest
  }: Fields & Pick<IntersectionObserverEntry, 'target' | 'time' | 'intersectionRatio'>) => {
    const isNews = seen.has(target) || intersectionRatio !== asNumber(options.initialRatio);

    seen.add(target);

    if (isNews)
      logic.notify('emit', `intersection:${id}`, {
        node: nodeOf(target)?.id,
        intersectionRatio,
        time,
        ...rest,
      });
  };

  const observer = new IntersectionObserver(
    (entries) => {
      for (const entry of entries) {
        const viewport = viewportOf(entry.target);

        report({
          target: entry.target,
          time: entry.time,
          intersectionRatio: entry.intersectionRatio,
          intersectionRect: relative(entry.intersectionRect, viewport),
          boundingClientRect: relative(entry.boundingClientRect, viewport),
          relativeRect: relative(entry.rootBounds ?? root.getBoundingClientRect(), viewport),
        });
      }
    },
    {
      root,
      rootMargin: ['top', 'right', 'bottom', 'left']
        .map((side) => `${asText(asNumber(margins[side]))}px`)
        .join(' '),
      threshold: Array.isArray(options.thresholds) ? options.thresholds.map(Number) : 0,
    },
  );

  for (const { element } of targets) observer.observe(element);

  stopObserving(id);
  observers.set(id, observer);
}

export function stopObserving(id: number): void {
  observers.get(id)?.disconnect();
  observers.delete(id);
}
