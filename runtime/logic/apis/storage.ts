import { asFields, asList, messageOf } from '@/runtime/shared/values';
import type { ApiGroup } from '../callbacks';
import { host } from '../links';
import { reportNotStored } from '../report';
import { session } from '../session';
import { readStored, storedBytes, storedKeys, writeStored } from './stored';

const prefix = 'data:';
const dateMark = 'Date:';
const maxValueLength = 1024 * 1024;

function read(key: unknown): unknown {
  const text = readStored(prefix + key);

  if (text === undefined) return void reportNotStored(String(key));

  return text.startsWith(dateMark)
    ? new Date(Number(text.slice(dateMark.length)))
    : JSON.parse(text);
}

function write(key: unknown, value: unknown): Promise<void> {
  if (key === undefined || key === null || key === '')
    throw new Error('key should be a string that is not empty');

  const text = value instanceof Date ? dateMark + value.getTime() : (JSON.stringify(value) ?? '""');

  if (text.length > maxValueLength) throw new Error('entry size limit reached');

  return writeStored(prefix + key, text);
}

const remove = (key: unknown) => writeStored(prefix + key, null);

/** Programs sign out this way, so their cookies go too. */
const clear = () =>
  Promise.all([...storedKeys(prefix).map(remove), host.call('invoke', 'clearCookies', {})]);

const writeAll = (list: unknown) =>
  Promise.all(asList(list).map((item) => write(asFields(item).key, asFields(item).value)));

function readOrBlank(key: unknown): unknown {
  const value = read(key);

  return value === undefined ? '' : value;
}

function describe() {
  return {
    keys: storedKeys(prefix),
    currentSize: Math.ceil(storedBytes() / 1024),
    limitSize: Math.floor(session.quotaBytes / 1024),
  };
}

function orThrow(name: string, work: () => unknown): void {
  try {
    work();
  } catch (error) {
    throw new Error(`${name}:fail ${messageOf(error)}`);
  }
}

export const valueKeys = () => storedKeys(prefix);
export { read as readValue, remove as removeValue, write as writeValue };

export const storageApis: ApiGroup = {
  now: {
    getStorageSync: readOrBlank,
    setStorageSync: (key: unknown, value: unknown) =>
      orThrow('setStorageSync', () => write(key, value)),
    removeStorageSync: (key: unknown) => void remove(key),
    clearStorageSync: () => void clear(),
    getStorageInfoSync: describe,
    batchGetStorageSync: (keys: unknown) => asList(keys).map(readOrBlank),
    batchSetStorageSync: (list: unknown) => orThrow('batchSetStorageSync', () => writeAll(list)),
  },

  later: {
    getStorage({ key }) {
      const data = read(key);

      if (data === undefined) throw new Error('data not found');

      return { data };
    },

    setStorage({ key, data, encrypt }) {
      if (encrypt) throw new Error('encrypt is not supported');

      return write(key, data);
    },

    removeStorage: ({ key }) => remove(key),
    clearStorage: async () => void (await clear()),
    getStorageInfo: describe,
    batchGetStorage: ({ keyList }) => ({ dataList: asList(keyList).map(readOrBlank) }),
    batchSetStorage: async ({ kvList }) => void (await writeAll(kvList)),
  },
};
