import { LRUCache } from 'lru-cache';
import { MINUTE } from '@/server/clock';
import { type Platform, perPlatform } from '@/server/platform';

/**
 * Remembers what `load` gives for a program's or superapp's id, until a transaction in any copy of
 * the server announces a change to that id, or a minute has passed.
 */
export function cached<T>(
  load: (platform: Platform, id: string) => Promise<T>,
): (platform: Platform, id: string) => Promise<T> {
  // Holding promises shares one load among callers, and lets a change discard a load under way.
  const cacheOf = perPlatform((platform) => {
    const cache = new LRUCache<string, Promise<T>>({ max: 20_000, ttl: MINUTE });
    platform.changes.on('changed', (id) => cache.delete(id));
    platform.changes.on('reconnected', () => cache.clear());
    return cache;
  });

  return (platform, id) => {
    const cache = cacheOf(platform);
    const known = cache.get(id);
    if (known) return known;

    const loading = load(platform, id);
    cache.set(id, loading);
    loading.catch(() => cache.delete(id));
    return loading;
  };
}
