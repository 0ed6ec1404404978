import { isBinary, joinBytes, toBuffer, toBytes, toText } from '@/runtime/shared/bytes';
import type { HttpReply } from '@/runtime/shared/protocol';
import { asFields, asText, type Fields } from '@/runtime/shared/values';
import { type ApiGroup, answer, postable, withCallbacks } from '../callbacks';
import { host } from '../links';
import { Listeners, signals } from '../listeners';
import { reportUnsupported } from '../report';
import { addTemporaryFile, extensionOf, readFile, uniqueName } from './file-store';
import { putFile } from './files';

type Send = (request: Fields) => Promise<HttpReply>;

const socketEvents = ['Open', 'Message', 'Error', 'Close'];
let lastTask = 0;

/** The socket that `wx.sendSocketMessage` and `wx.onSocketMessage` mean: the oldest still open. */
let mainSocket: number | undefined;

/** The number by which the host knows a request or a socket. */
export const newTask = () => ++lastTask;

function startTask(
  api: string,
  given: unknown,
  work: (options: Fields, send: Send) => Promise<Fields>,
) {
  const task = newTask();
  const listeners = new Listeners();

  answer(api, given, async (options) => {
    let response: Fields = {};

    const send: Send = async (request) => {
      const { url, timeout, header } = options;
      const whole = postable({ task, url, timeout, headers: header, ...request });
      const reply = (await host.call('invoke', api, whole)) as unknown as HttpReply;
      const bytes = request.body instanceof Uint8Array ? request.body.length : reply.body.length;

      response = describeReply(reply);
      listeners.emit('HeadersReceived', response);
      listeners.emit('ChunkReceived', { data: toBuffer(reply.body) });

      listeners.emit('ProgressUpdate', {
        progress: 100,
        ...(api === 'uploadFile'
          ? { totalBytesSent: bytes, totalBytesExpectedToSend: bytes }
          : { totalBytesWritten: bytes, totalBytesExpectedToWrite: bytes }),
      });

      return reply;
    };

    return { ...(await work(options, send)), ...response };
  });

  return {
    ...listeners.methods('HeadersReceived', 'ChunkReceived', 'ProgressUpdate'),
    abort: () => host.notify('invoke', 'abortTask', { task }),
  };
}

function describeReply({ status, headers, cookies = [], warning }: HttpReply): Fields {
  const header = withCapitals(headers);

  if (!warning) return { statusCode: status, header, cookies };

  // Nobody can tell whether a cookie was set, so a program that looks for one is reported.
  for (const name of ['Set-Cookie', 'set-cookie'])
    Object.defineProperty(header, name, { get: () => reportUnsupported('header.Set-Cookie') });

  return { statusCode: status, header, cookies, warning };
}

/** Programs read `header['Set-Cookie']`, and transports give names in lower case. */
function withCapitals(headers: Record<string, string>): Fields {
  const capitalised = Object.entries(headers).map(([name, value]) => [
    name.replace(/\b[a-z]/g, (letter) => letter.toUpperCase()),
    value,
  ]);

  return { ...headers, ...Object.fromEntries(capitalised) };
}

function encodeForm(data: unknown): string {
  const encode = (value: unknown) =>
    encodeURIComponent(typeof value === 'object' ? JSON.stringify(value) : String(value));

  return Object.entries(asFields(data))
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${encode(name)}=${encode(value)}`)
    .join('&');
}

function splitContentType(header: unknown): { type?: string; headers: Fields } {
  const entries = Object.entries(asFields(header));
  const isType = ([name]: [string, unknown]) => name.toLowerCase() === 'content-type';

  return {
    type: entries.findLast(isType)?.[1]?.toString(),
    headers: Object.fromEntries(entries.filter((entry) => !isType(entry))),
  };
}

async function request(
  { url, data, header, dataType = 'json', responseType, ...options }: Fields,
  send: Send,
) {
  const method = asText(options.method, 'GET').toUpperCase();
  const { type = 'application/json', headers } = splitContentType(header);
  const isRaw = typeof data === 'string' || isBinary(data);
  const sent: Fields = { method, headers: { ...headers, 'content-type': type } };

  if (method === 'GET' || method === 'HEAD') {
    const query = typeof data === 'string' ? data : encodeForm(data);

    if (query) sent.url = `${url}${asText(url).includes('?') ? '&' : '?'}${query}`;
  } else if (data !== undefined) {
    sent.body = toBytes(
      isRaw ? data : type.includes('urlencoded') ? encodeForm(data) : JSON.stringify(data),
    );
  }

  const { body } = await send(sent);

  if (responseType === 'arraybuffer') return { data: toBuffer(body) };

  try {
    return { data: dataType === 'json' ? JSON.parse(toText(body)) : toText(body) };
  } catch {
    return { data: toText(body) };
  }
}

async function uploadFile({ filePath, name, formData, header }: Fields, send: Send) {
  const boundary = uniqueName('');
  const quote = (text: unknown) => `"${asText(text).replace(/["\r\n]/g, encodeURIComponent)}"`;
  const opening = (field: unknown) =>
    `--${boundary}\r\nContent-Disposition: form-data; name=${quote(field)}`;
  const fields = Object.entries(asFields(formData)).map(
    ([field, value]) => `${opening(field)}\r\n\r\n${value}\r\n`,
  );
  const file = `${opening(name)}; filename=${quote(asText(filePath).split('/').at(-1))}`;

  const { body } = await send({
    method: 'POST',
    headers: {
      ...splitContentType(header).headers,
      'content-type': `multipart/form-data; boundary=${boundary}`,
    },
    body: joinBytes([
      toBytes(`${fields.join('')}${file}\r\nContent-Type: application/octet-stream\r\n\r\n`),
      readFile(filePath),
      toBytes(`\r\n--${boundary}--\r\n`),
    ]),
  });

  return { data: toText(body) };
}

async function downloadFile({ url, filePath }: Fields, send: Send) {
  const { body, headers } = await send({});
  const subtype = /^(?:image|audio|video)\/(\w+)/.exec(headers['content-type'] ?? '')?.[1];

  if (filePath) return { filePath: putFile(filePath, body) };

  return {
    tempFilePath: addTemporaryFile(body, subtype ? `.${subtype}` : extensionOf(asText(url))),
  };
}

function callSocket(api: string, task: number | undefined) {
  return ({ data, code, reason }: Fields) =>
    host.call(
      'invoke',
      api,
      postable({ task, data: isBinary(data) ? toBuffer(toBytes(data)) : data, code, reason }),
    );
}

function connectSocket(given: unknown) {
  const task = newTask();
  const listeners = new Listeners();
  const states = { CONNECTING: 0, OPEN: 1, CLOSING: 2, CLOSED: 3 };

  const socket = {
    ...states,
    readyState: states.CONNECTING,
    ...listeners.methods(...socketEvents),
    ...withCallbacks({
      send: callSocket('sendSocketMessage', task),
      close: callSocket('closeSocket', task),
    }),
  };

  const tell = ({ event, payload }: Fields) => {
    const isMain = mainSocket === task;

    if (event === 'Open') socket.readyState = states.OPEN;

    if (event === 'Close' || event === 'Error') {
      socket.readyState = states.CLOSED;

      if (isMain && event === 'Close') mainSocket = undefined;
    }

    listeners.emit(asText(event), payload);

    if (isMain) signals.emit(`Socket${event}`, payload);
  };

  mainSocket ??= task;
  signals.add(`socket:${task}`, tell);

  answer('connectSocket', given, ({ url, protocols, header }) =>
    host
      .call('invoke', 'connectSocket', postable({ task, url, protocols, headers: header }))
      .catch((error) => {
        tell({ event: 'Error', payload: { errMsg: error.message } });

        if (mainSocket === task) mainSocket = undefined;

        throw error;
      }),
  );

  return socket;
}

export const networkApis: ApiGroup = {
  now: {
    request: (given: unknown) => startTask('request', given, request),
    uploadFile: (given: unknown) => startTask('uploadFile', given, uploadFile),
    downloadFile: (given: unknown) => startTask('downloadFile', given, downloadFile),
    connectSocket,
    ...signals.methods('NetworkStatusChange', ...socketEvents.map((event) => `Socket${event}`)),
  },

  later: {
    sendSocketMessage: (options) => callSocket('sendSocketMessage', mainSocket)(options),
    closeSocket: (options) => callSocket('closeSocket', mainSocket)(options),
  },
};
