'use client';

import { useEffect } from 'react';
import { loadPrimitives } from './use-primitives';

const signs = ['pointermove', 'pointerdown', 'keydown'];

/** Mounted once by the root layout. It fetches the overlays' code as soon as someone is there. */
export function PreloadOverlays() {
  useEffect(() => {
    const listening = new AbortController();

    function load() {
      listening.abort();
      loadPrimitives().catch(console.error);
    }

    for (const sign of signs) window.addEventListener(sign, load, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  return null;
}
