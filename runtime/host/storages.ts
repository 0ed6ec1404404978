import type { ProgramStorage } from './types';

const table = 'entries';

/** Lasts as long as the object does. */
export function memoryStorage(quotaBytes?: number): ProgramStorage {
  const entries = new Map<string, string>();

  return {
    quotaBytes,
    load: async () => Object.fromEntries(entries),
    set: async (key, value) => void entries.set(key, value),
    remove: async (key) => void entries.delete(key),
  };
}

/** A database of its own for each program and user, in the embedding page's IndexedDB. */
export function browserStorage(appid: string, userId: string, quotaBytes?: number): ProgramStorage {
  let opening: Promise<IDBDatabase> | undefined;

  const transact = async <Result>(
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => Result,
  ) => {
    opening ??= openDatabase(`atrium:${JSON.stringify([appid, userId])}`);

    const transaction = (await opening).transaction(table, mode);
    const result = work(transaction.objectStore(table));

    return new Promise<Result>((resolve, reject) => {
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
    });
  };

  return {
    quotaBytes,

    async load() {
      const { result } = await transact('readonly', (store) => store.getAll());

      return Object.fromEntries(result);
    },

    set: (key, value) => transact('readwrite', (store) => void store.put([key, value], key)),
    remove: (key) => transact('readwrite', (store) => void store.delete(key)),
  };
}

function openDatabase(name: string): Promise<IDBDatabase> {
  const request = indexedDB.open(name);

  return new Promise((resolve, reject) => {
    request.onupgradeneeded = () => request.result.createObjectStore(table);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
