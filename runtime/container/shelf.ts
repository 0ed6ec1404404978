const table = 'shelf';

function settled<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

function inLocalStorage(work: (local: Storage) => void): void {
  try {
    work(localStorage);
  } catch {
    // It is full, or the WebView has none.
  }
}

/** What the container keeps between visits. A full or absent IndexedDB only means that nothing is kept. */
export function openShelf(superappId: string) {
  const name = `atrium-container:${superappId}`;

  const opening = (async () => {
    const request = indexedDB.open(name);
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

  const set = (key: string, value: unknown) => use('readwrite', (store) => store.put(value, key));

  const stash = `${name} `;

  function unstash(key: string, value: unknown): void {
    void set(key, value).then(() => inLocalStorage((local) => local.removeItem(stash + key)));
  }

  inLocalStorage((local) => {
    for (const [key, json] of Object.entries(local)) {
      if (key.startsWith(stash)) unstash(key.slice(stash.length), JSON.parse(json));
    }
  });

  return {
    get: <Value>(key: string) => use<Value | undefined>('readonly', (store) => store.get(key)),
    set,

    /** A page that is closing does not live to write to IndexedDB, so its next visit does that. */
    setWhileHidden(key: string, value: object): void {
      inLocalStorage((local) => local.setItem(stash + key, JSON.stringify(value)));
      unstash(key, value);
    },

    remove: (key: string) => use('readwrite', (store) => store.delete(key)),

    async keysUnder(prefix: string): Promise<string[]> {
      const range = IDBKeyRange.bound(prefix, `${prefix}\uffff`);
      return ((await use('readonly', (store) => store.getAllKeys(range))) ?? []).map(String);
    },
  };
}

export type Shelf = ReturnType<typeof openShelf>;
