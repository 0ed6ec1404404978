import { Emitter, numberStates } from './emitter';
import { bridgedFetch } from './fetch';

const progressEvents = ['loadstart', 'progress', 'load', 'error', 'abort', 'timeout', 'loadend'];

/** `XMLHttpRequest` over the bridge. A reply comes whole, so progress is told once. */
export class BridgedRequest extends Emitter {
  readonly upload = new Emitter(...progressEvents);
  readyState = 0;
  status = 0;
  statusText = '';
  responseType: XMLHttpRequestResponseType = '';
  response: unknown = '';
  responseText = '';
  responseXML: Document | null = null;
  responseURL = '';
  timeout = 0;
  withCredentials = false;
  #request = { method: 'GET', url: '', headers: new Headers() };
  #replyHeaders = new Headers();
  #type?: string;
  #sending?: AbortController;

  constructor() {
    super('readystatechange', ...progressEvents);
  }

  open(method: string, url: string | URL, isAsync = true): void {
    if (!isAsync)
      throw new DOMException('The bridge cannot make a script wait.', 'InvalidAccessError');

    this.#sending?.abort();
    this.#sending = undefined;
    this.#request = { method: method.toUpperCase(), url: String(url), headers: new Headers() };
    Object.assign(this, { status: 0, response: '', responseText: '', responseXML: null });
    this.#advance(1);
  }

  setRequestHeader(name: string, value: string): void {
    this.#request.headers.append(name, value);
  }

  overrideMimeType(type: string): void {
    this.#type = type;
  }

  getResponseHeader(name: string): string | null {
    return this.#replyHeaders.get(name);
  }

  getAllResponseHeaders(): string {
    return [...this.#replyHeaders].map(([name, value]) => `${name}: ${value}\r\n`).join('');
  }

  send(content: XMLHttpRequestBodyInit | null = null): void {
    const { url, method, headers } = this.#request;
    const sending = new AbortController();
    const body = /^(GET|HEAD)$/.test(method) ? null : content;
    const isCurrent = () => this.#sending === sending;

    if (this.readyState !== 1 || this.#sending)
      throw new DOMException('The request must be opened first.', 'InvalidStateError');

    this.#sending = sending;
    this.dispatchEvent(new ProgressEvent('loadstart'));

    if (this.timeout > 0) setTimeout(() => isCurrent() && this.#end('timeout'), this.timeout);

    bridgedFetch(url, { method, headers, body, signal: sending.signal })
      .then(async (reply) => [reply, await reply.arrayBuffer()] as const)
      .then(
        ([reply, bytes]) => isCurrent() && this.#receive(reply, bytes, body !== null),
        () => isCurrent() && this.#end('error'),
      );
  }

  abort(): void {
    if (this.#sending) this.#end('abort');

    this.readyState = 0;
  }

  #receive({ status, url, headers }: Response, bytes: ArrayBuffer, hasUploaded: boolean): void {
    const total = bytes.byteLength;

    for (const type of hasUploaded ? ['load', 'loadend'] : [])
      this.upload.dispatchEvent(new ProgressEvent(type));

    this.#replyHeaders = headers;
    Object.assign(this, { status, responseURL: url });
    this.#advance(2);
    this.response = this.#decode(bytes, this.#type ?? headers.get('content-type') ?? '');
    this.#advance(3);
    this.dispatchEvent(
      new ProgressEvent('progress', { lengthComputable: true, loaded: total, total }),
    );
    this.#end('load');
  }

  #decode(bytes: ArrayBuffer, type: string): unknown {
    if (this.responseType === 'arraybuffer') return bytes;
    if (this.responseType === 'blob') return new Blob([bytes], { type });

    const text = new TextDecoder().decode(bytes);
    const isXml = /\bxml\b/.test(type);

    if (isXml || this.responseType === 'document')
      this.responseXML = new DOMParser().parseFromString(text, isXml ? 'text/xml' : 'text/html');

    this.responseText = text;

    try {
      if (this.responseType === 'json') return JSON.parse(text);
    } catch {
      return null;
    }

    return this.responseType === 'document' ? this.responseXML : text;
  }

  #advance(state: number): void {
    this.readyState = state;
    this.dispatchEvent(new Event('readystatechange'));
  }

  #end(type: string): void {
    if (type !== 'load') this.#sending?.abort();

    this.#sending = undefined;
    this.#advance(4);
    this.dispatchEvent(new ProgressEvent(type));
    this.dispatchEvent(new ProgressEvent('loadend'));
  }
}

numberStates(BridgedRequest, 'UNSENT', 'OPENED', 'HEADERS_RECEIVED', 'LOADING', 'DONE');
