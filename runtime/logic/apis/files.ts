import { joinBytes, toBuffer, toBytes, toText } from '@/runtime/shared/bytes';
import { asNumber, asText, type Callback, type Fields, messageOf } from '@/runtime/shared/values';
import { type ApiGroup, type AsyncApi, withCallbacks } from '../callbacks';
import { createFailingApi } from '../missing-apis';
import { reportUnsupported } from '../report';
import {
  extensionOf,
  findFile,
  isFolder,
  listBelow,
  normalise,
  readFile,
  savedFolder,
  uniqueName,
  writeFile,
} from './file-store';

const missingMethods = [
  'open',
  'close',
  'read',
  'write',
  'fstat',
  'ftruncate',
  'truncate',
  'unzip',
  'readZipEntry',
  'readCompressedFile',
];

function requireParent(path: string): void {
  if (!isFolder(path.slice(0, path.lastIndexOf('/'))))
    throw new Error(`no such file or directory, open ${path}`);
}

function requireFolder(written: unknown): string {
  const path = normalise(written);

  if (!isFolder(path)) throw new Error(`no such file or directory ${path}`);

  return path;
}

export function putFile(written: unknown, bytes: Uint8Array): string {
  const path = normalise(written);

  if (isFolder(path)) throw new Error(`illegal operation on a directory, open ${path}`);

  requireParent(path);
  writeFile(path, bytes);

  return path;
}

function unlink(path: unknown): void {
  readFile(path);
  writeFile(normalise(path), null);
}

/** Each method's arguments in order, and the field of its asynchronous result. */
const methods: Record<string, [names: string[], run: Callback, result?: string]> = {
  access: [['path'], (path) => void (findFile(path) ?? requireFolder(path))],
  writeFile: [
    ['filePath', 'data', 'encoding'],
    (path, data, encoding) => void putFile(path, toBytes(data, encoding)),
  ],
  copyFile: [['srcPath', 'destPath'], (from, to) => void putFile(to, readFile(from))],
  unlink: [['filePath'], unlink],

  appendFile: [
    ['filePath', 'data', 'encoding'],
    (path, data, encoding) =>
      void putFile(path, joinBytes([readFile(path), toBytes(data, encoding)])),
  ],

  readFile: [
    ['filePath', 'encoding', 'position', 'length'],
    (path, encoding, position, length) => {
      const bytes = readFile(path)
        .subarray(asNumber(position))
        .subarray(0, asNumber(length, Infinity));

      return encoding ? toText(bytes, encoding) : toBuffer(bytes);
    },
    'data',
  ],

  rename: [
    ['oldPath', 'newPath'],
    (from, to) => {
      if (putFile(to, readFile(from)) !== normalise(from)) unlink(from);
    },
  ],

  mkdir: [
    ['dirPath', 'recursive'],
    (written, recursive) => {
      const path = normalise(written);

      if (findFile(path) || (isFolder(path) && !recursive))
        throw new Error(`file already exists ${path}`);
      if (!recursive) requireParent(path);

      writeFile(`${path}/`, new Uint8Array());
    },
  ],

  rmdir: [
    ['dirPath', 'recursive'],
    (written, recursive) => {
      const folder = requireFolder(written);
      const below = listBelow(folder);

      if (!recursive && below.some(Boolean)) throw new Error('directory not empty');

      for (const path of below) writeFile(`${folder}/${path}`, null);
    },
  ],

  readdir: [
    ['dirPath'],
    (path) =>
      [...new Set(listBelow(requireFolder(path)).map((below) => below.split('/')[0]))].filter(
        Boolean,
      ),
    'files',
  ],

  stat: [
    ['path'],
    (path) => {
      const bytes = findFile(path);

      if (!bytes) requireFolder(path);

      return { size: bytes?.length ?? 0, isFile: () => Boolean(bytes), isDirectory: () => !bytes };
    },
    'stats',
  ],

  saveFile: [
    ['tempFilePath', 'filePath'],
    (from, to) =>
      putFile(to ?? `${savedFolder}/${uniqueName(extensionOf(asText(from)))}`, readFile(from)),
    'savedFilePath',
  ],
};

function asynchronous(name: string): AsyncApi {
  return (options) => {
    const [names = [], run, field] = methods[name] ?? [];
    const result = run?.(...names.map((argument) => options[argument]));

    return field ? { [field]: result } : {};
  };
}

const savedFileApis: Record<string, AsyncApi> = {
  saveFile: asynchronous('saveFile'),
  removeSavedFile: ({ filePath }) => unlink(filePath),
  getSavedFileInfo: ({ filePath }) => ({ size: readFile(filePath).length }),
  getFileInfo: ({ filePath }) => ({ size: readFile(filePath).length }),

  getSavedFileList() {
    const paths = listBelow(savedFolder).map((name) => `${savedFolder}/${name}`);

    return { fileList: paths.map((filePath) => ({ filePath, size: readFile(filePath).length })) };
  },
};

function getFileSystemManager(): Fields {
  const manager: Fields = withCallbacks(savedFileApis);

  for (const [name, [, run]] of Object.entries(methods)) {
    Object.assign(manager, withCallbacks({ [name]: asynchronous(name) }));

    manager[`${name}Sync`] = (...args: unknown[]) => {
      try {
        return run(...args);
      } catch (error) {
        throw new Error(`${name}Sync:fail ${messageOf(error)}`);
      }
    };
  }

  for (const name of missingMethods.flatMap((one) => [one, `${one}Sync`])) {
    manager[name] = createFailingApi(
      `FileSystemManager.${name}`,
      'not supported',
      reportUnsupported,
    );
  }

  return manager;
}

export const fileApis: ApiGroup = { now: { getFileSystemManager }, later: savedFileApis };
