import { useEffect, useState } from 'react';

/** By then the page has settled, and printing or a screen reader should find every chart. */
const latestMs = 3000;

/**
 * Drawing a chart blocks the page for tens of milliseconds. So it waits until the page has been
 * painted, and one that is out of sight waits until it comes near.
 */
export function useTurnToDraw(element: Element | null): boolean {
  const [isDue, setDue] = useState(false);

  useEffect(() => {
    if (!element || isDue) return;

    const timer = setTimeout(setDue, latestMs, true);
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && setDue(true),
      { rootMargin: '100px' },
    );
    observer.observe(element);

    return () => {
      clearTimeout(timer);
      observer.disconnect();
    };
  }, [element, isDue]);

  return isDue;
}
