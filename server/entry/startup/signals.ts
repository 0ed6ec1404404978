const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'];
const STOP_DEADLINE_SECONDS = 30;

/**
 * Aborts on the first request to stop. Repeats change nothing: under npm, one Ctrl-C arrives
 * twice. A deadline ends a stop that hangs instead.
 */
export function watchStopSignals(drainSeconds: number): AbortSignal {
  const deadline = drainSeconds + STOP_DEADLINE_SECONDS;
  const stopping = new AbortController();

  for (const name of STOP_SIGNALS) process.on(name, () => stopping.abort());

  stopping.signal.addEventListener('abort', () => {
    setTimeout(giveUp, deadline * 1000, deadline).unref();
  });

  return stopping.signal;
}

function giveUp(seconds: number): never {
  console.error(`atrium: Work was still running after ${seconds} s, and was cut off.`);
  process.exit(1);
}
