import { startTransition, useEffect, useState } from 'react';

type Plot = typeof import('./plot').default;

/** By then the page has settled, and printing or a screen reader should find every chart. */
const latestMs = 3000;

/**
 * Gives what draws a chart, once it is this element's turn. Drawing blocks the page for tens of
 * milliseconds, so it waits until the page has been painted and the element is near the view.
 */
export function usePlot(element: Element | null): Plot | undefined {
  const [loaded, setLoaded] = useState<{ default: Plot }>();

  useEffect(() => {
    if (!element || loaded) return;

    // Not through Suspense, which holds a placeholder for 300 ms.
    function load() {
      import('./plot').then((plot) => startTransition(() => setLoaded(plot)), console.error);
    }

    const timer = setTimeout(load, latestMs);
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && load(),
      { rootMargin: '100px' },
    );
    observer.observe(element);

    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [element, loaded]);

  return loaded?.default;
}
