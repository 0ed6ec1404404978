'use client';

import { type ComponentType, useEffect, useState } from 'react';
import { toastEvent } from './toast';

const signs = ['pointerdown', 'keydown', toastEvent];

/** Mounted once by the root layout. It keeps sonner out of a page's first load. */
export function Toaster() {
  const [Stack, setStack] = useState<ComponentType | null>(null);

  useEffect(() => {
    if (Stack) return;

    // Loaded at the first touch, so that it is there to say so if the network fails later.
    function load() {
      import('./toast-stack').then((loaded) => setStack(() => loaded.ToastStack), console.error);
    }

    for (const sign of signs) window.addEventListener(sign, load);
    return () => {
      for (const sign of signs) window.removeEventListener(sign, load);
    };
  }, [Stack]);

  return Stack && <Stack />;
}
