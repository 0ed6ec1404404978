import { asFields, asList, type Callback, type Fields, messageOf } from '@/runtime/shared/values';
import {
  adapt,
  type Behind,
  errorCodes,
  type Later,
  requireOption,
  type Translations,
} from './translation';

/** A key that holds nothing gives null, and is no failure. */
function read({ wx }: Behind, options: Fields): Fields {
  const key = String(requireOption(options, 'key'));
  const isStored = asList(asFields(wx.getStorageInfoSync?.()).keys).includes(key);
  const data = wx.getStorageSync?.(key);

  return { data: isStored ? data : null };
}

/** A synchronous call tells of its failure in its result. */
function outcomeOf(work: () => unknown): Fields {
  try {
    return { success: true, ...asFields(work()) };
  } catch (error) {
    const errorMessage = messageOf(error);
    const isInvalid = /parameter error|key should/.test(errorMessage);

    return {
      success: false,
      error: isInvalid ? errorCodes.invalid : errorCodes.unknown,
      errorMessage,
    };
  }
}

/** The file manager's method of the same name, which Alipay has on `my`. */
function onFiles(method: string, toAlipay = (result: Fields) => result): Later {
  return async ({ apFilePath, filePath }, { call }) => {
    const path = apFilePath ?? filePath;
    const options = method === 'saveFile' ? { tempFilePath: path } : { filePath: path };

    return toAlipay(asFields(await (asFields(call())[method] as Callback)(options)));
  };
}

export const dataApis: Translations = {
  now: {
    getStorageSync: (behind, options) => outcomeOf(() => read(behind, asFields(options))),
    setStorageSync: ({ call }, options) =>
      outcomeOf(() => call(asFields(options).key, asFields(options).data)),
    removeStorageSync: ({ call }, options) =>
      outcomeOf(() => call(requireOption(asFields(options), 'key'))),
    clearStorageSync: ({ call }) => outcomeOf(call),
  },

  later: {
    getStorage: (options, behind) => read(behind, options),
    getClipboard: adapt(
      () => ({}),
      ({ data }) => ({ text: data }),
    ),
    setClipboard: adapt(({ text }) => ({ data: text })),

    saveFile: onFiles('saveFile', ({ savedFilePath }) => ({ apFilePath: savedFilePath })),
    getFileInfo: onFiles('getFileInfo'),
    getSavedFileInfo: onFiles('getSavedFileInfo'),
    removeSavedFile: onFiles('removeSavedFile'),

    getSavedFileList: onFiles('getSavedFileList', ({ fileList }) => ({
      fileList: asList(fileList).map((file) => ({
        ...asFields(file),
        apFilePath: asFields(file).filePath,
      })),
    })),

    chooseImage: adapt(
      (options) => ({ count: 1, ...options }),
      (result) => ({ ...result, apFilePaths: result.tempFilePaths }),
    ),

    saveImage: adapt(({ url }) => ({ filePath: url })),

    async compressImage(
      { apFilePaths, compressLevel, compressedWidth, compressedHeight },
      { call },
    ) {
      const quality = [30, 60, 85, 100][Number(compressLevel)];
      const results = await Promise.all(
        asList(apFilePaths).map((src) => call({ src, quality, compressedWidth, compressedHeight })),
      );

      return { apFilePaths: results.map((result) => asFields(result).tempFilePath) };
    },
  },
};
