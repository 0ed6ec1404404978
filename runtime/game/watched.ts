import type { Fields } from '@/runtime/shared/values';

/** A game moves or renames a button or a banner by assigning to it. */
export function watched(fields: Fields, changed: () => void): Fields {
  return new Proxy(fields, {
    set(target, key, value) {
      queueMicrotask(changed);

      return Reflect.set(target, key, value);
    },
  });
}
