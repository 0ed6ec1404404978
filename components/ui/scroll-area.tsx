'use client';

import { type ReactNode, useEffect, useRef, useState } from 'react';
import { cn } from './cn';

/** Scrolls what is too large for it, and is a tab stop only while there is something to scroll. */
export function ScrollArea({ className, children }: { className?: string; children: ReactNode }) {
  const ref = useRef<HTMLDivElement>(null);
  const [overflows, setOverflows] = useState(false);

  useEffect(() => {
    const area = ref.current;
    if (!area) return;

    const observer = new ResizeObserver(() => {
      setOverflows(area.scrollWidth > area.clientWidth || area.scrollHeight > area.clientHeight);
    });
    for (const element of [area, ...area.children]) observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return (
    <div
      ref={ref}
      tabIndex={overflows ? 0 : undefined}
      className={cn('relative overflow-auto -outline-offset-2', className)}
    >
      {children}
    </div>
  );
}
