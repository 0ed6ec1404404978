import { type Platform, perPlatform } from '@/server/core/platform';

export interface Tallied<Entry> {
  /** The latest of the entries that were counted under one key. */
  entry: Entry;
  count: number;
  at: Date;
}

/**
 * Counts events in memory and writes the sums once a second, so that a busy path does not cost a
 * write for each request. A crash loses that last second, so this suits statistics only.
 */
export function tally<Entry>(store: (platform: Platform, sums: Tallied<Entry>[]) => Promise<void>) {
  return perPlatform((platform) => {
    const waiting = new Map<string, Tallied<Entry>>();
    let writing = Promise.resolve();

    function flush(): Promise<void> {
      // In key order, so that two replicas lock the same rows in the same order.
      const sums = [...waiting].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, sum]) => sum);
      waiting.clear();

      if (sums.length > 0) {
        writing = writing
          .then(() => store(platform, sums))
          .catch((error) => platform.log.warn({ err: error }, 'Statistics could not be stored'));
      }
      return writing;
    }

    const timer = setInterval(flush, 1000).unref();
    platform.onClose(() => {
      clearInterval(timer);
      return flush();
    });

    return {
      flush,
      add(key: string, entry: Entry): void {
        const count = (waiting.get(key)?.count ?? 0) + 1;
        waiting.set(key, { entry, count, at: platform.clock.now() });
      },
    };
  });
}
