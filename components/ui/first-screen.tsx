import { type ReactNode, startTransition, useEffect, useState } from 'react';

let landsAtTop = false;

/** Back and a link to an anchor land further down, so they need the whole page at once. */
export function noteMove(url: string, type: 'push' | 'replace' | 'traverse'): void {
  landsAtTop = type === 'push' && !url.includes('#');
}

/** False until the first frame of a page that opens at its top. */
export function useIsWhole(): boolean {
  const [isWhole, setWhole] = useState(!landsAtTop);

  useEffect(() => {
    if (isWhole) return;

    const frame = requestAnimationFrame(() => startTransition(() => setWhole(true)));
    return () => cancelAnimationFrame(frame);
  }, [isWhole]);

  return isWhole;
}

/** The lower part of a long page, for which its first screen does not wait. */
export function BelowFirstScreen({ children }: { children: ReactNode }) {
  return useIsWhole() ? children : <span hidden data-unfinished />;
}
