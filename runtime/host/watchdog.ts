const beatMs = 1000;

export const patienceSeconds = 15;

/**
 * Calls `giveUp` when a ping stays unanswered. It counts beats rather than time, so that a device
 * that slept does not wake to a crash. Gives the function that stops it.
 */
export function startWatchdog(ping: () => Promise<unknown>, giveUp: () => void): () => void {
  let missed = 0;

  const timer = setInterval(() => {
    missed += 1;

    if (missed > patienceSeconds) {
      giveUp();
    } else if (missed === 1) {
      ping().then(
        () => {
          missed = 0;
        },
        () => clearInterval(timer),
      );
    }
  }, beatMs);

  return () => clearInterval(timer);
}
