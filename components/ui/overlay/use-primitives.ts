import { useEffect, useEffectEvent, useState } from 'react';

export type Primitives = typeof import('./primitives');

let loaded: Primitives | undefined;

export async function loadPrimitives(): Promise<Primitives> {
  loaded ??= await import('./primitives');
  return loaded;
}

/** Undefined until they have been wanted once and have arrived. */
export function usePrimitives(isWanted: boolean, onFailure?: () => void): Primitives | undefined {
  const [held, setHeld] = useState<Primitives>();
  if (isWanted && loaded && !held) setHeld(loaded);

  const fail = useEffectEvent(() => onFailure?.());

  useEffect(() => {
    if (isWanted && !held) loadPrimitives().then(setHeld, () => fail());
  }, [isWanted, held]);

  return held;
}

/** For what is rendered inside an open overlay. */
export function openPrimitives(): Primitives {
  if (!loaded) throw new Error('This belongs inside a dialog or a menu.');
  return loaded;
}
