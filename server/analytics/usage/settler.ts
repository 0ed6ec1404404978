import { SECOND } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import { perPlatform } from '@/server/core/platform';
import { eventsDbOf } from './events-db';
import { withStore } from './open-store';
import { emptySettled, settleEvents } from './settle-events';

/** From the start of one run to the next. A run costs much the same for ten events as for a thousand. */
const busyMs = 1.3 * SECOND;

/** Finds what a killed replica left, empties the inbox, and starts an embedded engine that has died. */
const idleMs = 5 * SECOND;

/** Settles in the background: soon after each commit of this process, and now and then by itself. */
export const settlerOf = perPlatform((platform) => {
  let timer: NodeJS.Timeout | undefined;
  let running: Promise<void> | undefined;
  let startedAt = -Infinity;
  let [isWanted, isClosed, isFailing] = [false, false, false];

  async function run() {
    [startedAt, isWanted] = [performance.now(), false];

    try {
      await withStore(platform, async (store) => {
        await settleEvents(platform, store);
        await emptySettled(platform, store);
      });
      isFailing = false;
    } catch (error) {
      const level = error instanceof Refusal ? 'warn' : 'error';
      if (!isFailing && !isClosed) platform.log[level]({ err: error }, 'Events wait to be counted');
      isFailing = true;
    }
  }

  function schedule() {
    if (running || isClosed) return;

    clearTimeout(timer);
    const waitMs = startedAt + (isWanted ? busyMs : idleMs) - performance.now();

    timer = setTimeout(
      async () => {
        running = run();
        await running;
        running = undefined;
        schedule();
      },
      Math.max(waitMs, 0),
    ).unref();
  }

  // Opened first, so that it closes after this.
  eventsDbOf(platform);
  platform.onClose(async () => {
    isClosed = true;
    clearTimeout(timer);
    await running;
  });

  return {
    wake() {
      isWanted = true;
      schedule();
    },
  };
});
