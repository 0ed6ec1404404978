const table = 'shelf';

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** What the container keeps between visits. A full or absent IndexedDB only means that nothing is kept. */
export function openShelf(superappId: string) {
  const opening = (async () => {
    const request = indexedDB.open(`atrium-container:${superappId}`);
    request.onupgradeneeded = () => request.result.createObjectStore(table);
    return settled(request);
  })();

  function use<Result>(
    mode: IDBTransactionMode,
    work: (store: IDBObjectStore) => IDBRequest<Result>,
  ) {
    return opening
      .then((database) => settled(work(database.transaction(table, mode).objectStore(table))))
      .catch(() => undefined);
  }

  return {
    get: <Value>(key: string) => use<Value | undefined>('readonly', (store) => store.get(key)),
    set: (key: string, value: unknown) => use('readwrite', (store) => store.put(value, key)),
    remove: (key: string) => use('readwrite', (store) => store.delete(key)),

    async keysUnder(prefix: string): Promise<string[]> {
      const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
      return ((await use('readonly', (store) => store.getAllKeys(range))) ?? []).map(String);
    },
  };
}

export type Shelf = ReturnType<typeof openShelf>;
