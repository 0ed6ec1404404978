import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import { HOUR, MINUTE } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import { type Platform, perPlatform } from '@/server/core/platform';

/** How long a caller waits for a renewal, and how soon a failed one is tried again. */
const patienceMs = 1000;
const retryMs = 5000;

interface Entry<T> {
  /** A promise shares one load among callers, and lets a change discard a load under way. */
  value: Promise<T>;
  loadedAt: number;
  /** Zero when a change may have been missed. */
  renewAt: number;
}

/**
 * Remembers what `load` gives for a program's or superapp's id, until a transaction in any replica of
 * the server announces a change to that id, or its lifetime has passed. While the database does not
 * answer, a value with no known change serves on for up to an hour.
 */
export function cached<T>(
  load: (platform: Platform, id: string) => Promise<T>,
  lifetimeMs = MINUTE,
): (platform: Platform, id: string) => Promise<T> {
  const cacheOf = perPlatform((platform) => {
    const cache = new LRUCache<string, Entry<T>>({ max: 20_000 });
    platform.changes.on('changed', (id) => cache.delete(id));
    // A database that is just back may still fail, so the old values stay to fall back on.
    platform.changes.on('reconnected', () => {
      for (const [id, entry] of [...cache.entries()]) cache.set(id, { ...entry, renewAt: 0 });
    });
    return cache;
  });

  function refresh(platform: Platform, id: string, now: number, old?: Entry<T>): Promise<T> {
    const cache = cacheOf(platform);
    const loading = load(platform, id);
    // Up to half is taken off, or all that a start loaded together would be renewed together.
    const renewAt = now + lifetimeMs * (1 - Math.random() / 2);
    const fresh = { value: loading, loadedAt: now, renewAt };

    const retryAt = now + (old?.renewAt === 0 ? patienceMs : retryMs);
    const entry = old
      ? { value: orElse(loading, old.value), loadedAt: old.loadedAt, renewAt: retryAt }
      : fresh;
    cache.set(id, entry);

    loading.then(
      () => Object.assign(entry, fresh),
      (error) => {
        const servesOn = old && !(error instanceof Refusal);
        if (!servesOn && cache.peek(id) === entry) cache.delete(id);
      },
    );
    return entry.value;
  }

  return (platform, id) => {
    const now = platform.clock.now().getTime();
    const known = cacheOf(platform).get(id);
    if (known && now < known.renewAt) return known.value;

    return refresh(platform, id, now, known && now < known.loadedAt + HOUR ? known : undefined);
  };
}

/** A refusal is an answer. A fault or a long silence is none. */
function orElse<T>(loading: Promise<T>, old: Promise<T>): Promise<T> {
  return Promise.race([
    loading.catch((error) => (error instanceof Refusal ? Promise.reject(error) : old)),
    sleep(patienceMs, undefined, { ref: false }).then(() => old),
  ]);
}
