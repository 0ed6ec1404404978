import { toBuffer, toBytes, toText } from '@/runtime/shared/bytes';
import { asFields, asText, type Fields, failure } from '@/runtime/shared/values';
import {
  adapt,
  answerAsAlipay,
  errorCodes,
  type Now,
  startTask,
  type Translations,
} from './translation';

/** The task's methods lie on the promise, so that the call can be both awaited and aborted. */
function transfer(
  name: string,
  toWechat: (options: Fields) => Fields,
  toAlipay: (result: Fields, options: Fields) => Fields,
): Now {
  return ({ call }, given) => {
    let task: unknown;

    const work = async (options: Fields) => {
      const header = options.headers ?? options.header;
      const started = startTask(call, toWechat({ ...options, header }));

      task = started.task;

      return toAlipay(await started.done, options);
    };

    return Object.assign(answerAsAlipay(name, given, work, errorCodes.network) ?? {}, task);
  };
}

function request(name: string, defaultType: string): Now {
  return transfer(
    name,
    (options) => ({
      timeout: 30_000,
      ...options,
      header: { 'content-type': defaultType, ...asFields(options.header) },
      responseType: 'arraybuffer',
    }),
    readReply,
  );
}

/** Unlike WeChat, Alipay takes an HTTP error, or a body that is not what was asked, as a failure. */
function readReply(
  { data: body, statusCode, header }: Fields,
  { dataType = 'json' }: Fields,
): Fields {
  const status = Number(statusCode);
  const { data, isReadable } = decodeBody(toBytes(body), asText(dataType).toLowerCase());
  const reply = { data, status, statusCode, headers: header, header };

  if (status >= 400) throw failure(`HTTP status ${status}`, { ...reply, error: errorCodes.status });
  if (!isReadable)
    throw failure('the reply is not JSON', { ...reply, error: errorCodes.undecodable });

  return reply;
}

function decodeBody(bytes: Uint8Array, dataType: string): { data: unknown; isReadable: boolean } {
  if (dataType === 'arraybuffer') return { data: toBuffer(bytes), isReadable: true };

  const text = toText(bytes, dataType === 'base64' ? 'base64' : undefined);

  try {
    return { data: dataType === 'json' && text ? JSON.parse(text) : text, isReadable: true };
  } catch {
    return { data: text, isReadable: false };
  }
}

function requireSuccess(result: Fields): Fields {
  if (Number(result.statusCode) >= 400) throw failure(`HTTP status ${result.statusCode}`, result);

  return result;
}

export const networkApis: Translations = {
  now: {
    request: request('request', 'application/json'),
    httpRequest: request('httpRequest', 'application/x-www-form-urlencoded'),

    uploadFile: transfer(
      'uploadFile',
      (options) => ({ ...options, name: options.name ?? options.fileName }),
      (result) => result,
    ),

    downloadFile: transfer(
      'downloadFile',
      (options) => options,
      (result) => ({
        ...requireSuccess(result),
        apFilePath: result.tempFilePath,
        headers: result.header,
      }),
    ),

    connectSocket: transfer(
      'connectSocket',
      (options) => options,
      () => ({}),
    ),
  },

  later: {
    sendSocketMessage: adapt(({ data, isBuffer }) => ({
      data: isBuffer && typeof data === 'string' ? toBuffer(toBytes(data, 'base64')) : data,
    })),
  },
};
