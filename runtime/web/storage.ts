import { readValue, removeValue, valueKeys, writeValue } from '@/runtime/logic/apis/storage';
import { reportUnsupported } from '@/runtime/logic/report';
import { messageOf } from '@/runtime/shared/values';
import { override, shell } from './links';

interface Entries {
  keys(): string[];
  get(key: string): string | undefined;
  set(key: string, value: string): void;
  remove(key: string): void;
}

/** The same values as `wx.getStorageSync` reads, within the same quota. */
const lasting: Entries = {
  keys: valueKeys,
  remove: removeValue,

  get(key) {
    const value = readValue(key);

    return value === undefined || typeof value === 'string' ? value : JSON.stringify(value);
  },

  set(key, value) {
    try {
      writeValue(key, value);
    } catch (error) {
      throw new DOMException(messageOf(error), 'QuotaExceededError');
    }
  },
};

function sessionEntries(kept: Record<string, string>): Entries {
  const values = new Map(Object.entries(kept));
  const save = () => shell.notify('keepSession', Object.fromEntries(values));

  return {
    keys: () => [...values.keys()],
    get: (key) => values.get(key),
    set: (key, value) => values.set(key, value) && save(),
    remove: (key) => values.delete(key) && save(),
  };
}

function createStorage({ keys, get, set, remove }: Entries): object {
  const methods = {
    get length() {
      return keys().length;
    },
    key: (index: number) => keys()[index] ?? null,
    getItem: (key: unknown) => get(String(key)) ?? null,
    setItem: (key: unknown, value: unknown) => void set(String(key), String(value)),
    removeItem: (key: unknown) => void remove(String(key)),
    clear: () => keys().forEach(remove),
  };

  const succeed = (_outcome: unknown) => true;

  return new Proxy(methods, {
    get: (_target, key) => (key in methods ? Reflect.get(methods, key) : get(String(key))),
    set: (_target, key, value) => succeed(methods.setItem(key, value)),
    deleteProperty: (_target, key) => succeed(methods.removeItem(key)),
    has: (_target, key) => key in methods || get(String(key)) !== undefined,
    ownKeys: keys,

    getOwnPropertyDescriptor(_target, key) {
      const value = get(String(key));

      return value === undefined ? value : { value, enumerable: true, configurable: true };
    },
  });
}

/** In a frame without an origin, the browser's own throw when they are touched. */
export function replaceStorage(session: Record<string, string>): void {
  override(window, {
    localStorage: createStorage(lasting),
    sessionStorage: createStorage(sessionEntries(session)),
  });

  override(document, {
    get cookie() {
      return '';
    },
    set cookie(_value) {
      reportUnsupported('document.cookie');
    },
  });
}
