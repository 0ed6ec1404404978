import type { Channel } from '@/runtime/shared/channel';
import type { LogicForHost, Screen } from '@/runtime/shared/protocol';

export function measureScreen(stage: HTMLElement): Screen {
  return { width: stage.clientWidth, height: stage.clientHeight };
}

/** Tells the program of a new size and of the connection. Gives the function that stops it. */
export function watchSurroundings(stage: HTMLElement, logic: Channel<LogicForHost>): () => void {
  const listening = new AbortController();

  // A container may hide the stage, which is no change of size to the program.
  const resizes = new ResizeObserver(() => {
    if (stage.clientWidth > 0) logic.notify('resize', measureScreen(stage));
  });

  const tellConnection = () => {
    const isConnected = navigator.onLine;

    logic.notify('emit', 'NetworkStatusChange', {
      isConnected,
      networkType: isConnected ? 'unknown' : 'none',
    });
  };

  for (const type of ['online', 'offline'])
    addEventListener(type, tellConnection, { signal: listening.signal });

  resizes.observe(stage);

  return () => {
    listening.abort();
    resizes.disconnect();
  };
}
