const STOP_SIGNALS = ['SIGTERM', 'SIGINT', 'SIGHUP'];
const STOP_DEADLINE_SECONDS = 30;

/**
 * Aborts on the first request to stop. Repeats change nothing: under npm, one Ctrl-C arrives
 * twice. A deadline ends a stop that hangs instead.
 */
export function watchStopSignals(): AbortSignal {
  const stopping = new AbortController();

  for (const name of STOP_SIGNALS) process.on(name, () => stopping.abort());

  stopping.signal.addEventListener('abort', () => {
    setTimeout(giveUp, STOP_DEADLINE_SECONDS * 1000).unref();
  });

  return stopping.signal;
}

function giveUp(): never {
  console.error(
    `atrium: Work was still running after ${STOP_DEADLINE_SECONDS} s, and was cut off.`,
  );
  process.exit(1);
}
