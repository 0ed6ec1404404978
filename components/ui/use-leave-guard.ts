import { useRouter } from 'next/navigation';
import { useEffectEvent, useLayoutEffect } from 'react';
import { leaveEvent } from './may-leave';

/** A move that somebody has asked for. `go` makes it, past every guard. */
export type Departure = { href: string; go: () => void };

/**
 * Stops a link, the palette, Back or Forward when `holds` says so. The browser itself asks before a
 * reload or a move to another site.
 */
export function useLeaveGuard(holds: (departure: Departure) => boolean): void {
  const router = useRouter();

  const consider = useEffectEvent((event: Event, departure: Departure) => {
    // Of several guards on a page, the first asks for all.
    if (event.cancelable && !event.defaultPrevented && holds(departure)) event.preventDefault();
  });

  // In step with the screen, so that nothing is asked once it shows "saved" or another page.
  useLayoutEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;

    // Next changes the address only once it shows the new page, too late for the Navigation API.
    function onLink(event: Event) {
      const href = (event as CustomEvent<string>).detail;
      consider(event, { href, go: () => router.push(href) });
    }

    function onTraverse(event: NavigateEvent) {
      if (event.navigationType !== 'traverse' || event.info === leaveEvent) return;

      const { url, key } = event.destination;
      consider(event, { href: url, go: () => navigation.traverseTo(key, { info: leaveEvent }) });
    }

    window.addEventListener('beforeunload', (event) => event.preventDefault(), { signal });
    window.addEventListener(leaveEvent, onLink, { signal });
    window.navigation?.addEventListener('navigate', onTraverse, { signal });
    return () => listening.abort();
  }, [router]);
}
