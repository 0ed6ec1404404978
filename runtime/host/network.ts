import type { NetworkEvent } from '@/runtime/shared/events';
import type { HttpReply, HttpRequest } from '@/runtime/shared/protocol';
import { asList, asNumber, asText, clamp, type Fields, messageOf } from '@/runtime/shared/values';
import { type DomainKind, judgeUrl, type Verdict } from '@/toolchain/domains/match';
import type { Cookies } from './cookies';
import { findHeader, readHeaders } from './headers';
import type { HostContext, Socket, SocketListener } from './types';

type HttpKind = 'request' | 'upload' | 'download';
type Call = Pick<NetworkEvent, 'id' | 'kind' | 'method' | 'url'>;

const maxRedirects = 5;
const maxSockets = 5;
const maxTimeoutMs = 60_000;
const methods = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS'];

/** Every connection that a program makes, held to its domains. */
export class Network {
  private lastId = 0;
  private readonly requests = new Map<unknown, AbortController>();
  /** When each call began that has had no outcome yet. */
  private readonly startTimes = new WeakMap<Call, number>();
  private readonly sockets = new Map<unknown, Socket>();

  constructor(
    private readonly context: HostContext,
    private readonly cookies: Cookies,
  ) {}

  async send(kind: HttpKind | 'media', options: Fields): Promise<HttpReply> {
    const method = asText(options.method, 'GET').toUpperCase();
    const body = options.body instanceof Uint8Array ? options.body : null;
    const request = {
      url: asText(options.url),
      method,
      headers: readHeaders(options.headers),
      body,
    };
    const controller = new AbortController();
    const key = options.task ?? controller;
    const timeout = clamp(asNumber(options.timeout) || maxTimeoutMs, 1, maxTimeoutMs);
    const timer = setTimeout(() => controller.abort(new Error('timeout')), timeout);

    this.requests.set(key, controller);

    try {
      if (!methods.includes(method)) throw new Error(`invalid method ${method}`);

      return await this.follow(kind, request, controller.signal);
    } finally {
      clearTimeout(timer);
      this.requests.delete(key);
    }
  }

  abort(task: unknown): void {
    this.requests.get(task)?.abort(new Error('abort'));
  }

  connect({ task, url, protocols, headers }: Fields): Fields {
    const { services, emit } = this.context;
    const call = this.admit('socket', 'GET', asText(url));
    const tell = (event: string, payload: Fields = {}) =>
      emit(`socket:${task}`, { event, payload });

    if (!services.connectSocket)
      throw this.fail(call, 'this container has no sockets', 'unavailable');

    if (this.sockets.size >= maxSockets || this.sockets.has(task)) {
      throw this.fail(call, `at most ${maxSockets} sockets may be open`, 'unavailable');
    }

    const listener: SocketListener = {
      open: () => {
        this.note(call, { state: 'done', status: 101 });
        tell('Open');
      },
      message: (data) => tell('Message', { data }),
      error: (message) => tell('Error', { errMsg: this.fail(call, message).message }),
      close: (code, reason) => {
        if (this.startTimes.has(call)) this.fail(call, 'closed before it opened', 'aborted');

        this.sockets.delete(task);
        tell('Close', { code, reason });
      },
    };

    this.note(call, { state: 'sent' });

    try {
      const request = { url: new URL(call.url).href, headers: readHeaders(headers) };
      const cookie = this.cookies.headerFor(request);

      const socket = services.connectSocket(
        { ...request, protocols: asList(protocols).map(String), ...(cookie && { cookie }) },
        listener,
      );

      this.sockets.set(task, socket);

      return socket.warning ? { warning: socket.warning } : {};
    } catch (error) {
      throw this.fail(call, messageOf(error));
    }
  }

  socket(task: unknown): Socket {
    const socket = this.sockets.get(task);

    if (!socket) throw new Error('the socket is not connected');

    return socket;
  }

  checkWebView(url: string): void {
    this.note(this.admit('webView', 'GET', url), { state: 'done' });
  }

  noteStopped(url: string): void {
    this.note(this.begin('request', 'GET', url), {
      state: 'blocked',
      reason: 'the sandbox does not let a page load this',
      code: 'sandbox_refused',
    });
  }

  close(): void {
    for (const task of this.requests.keys()) this.abort(task);
    for (const socket of this.sockets.values()) socket.close();
  }

  private async follow(kind: HttpKind | 'media', first: HttpRequest, signal: AbortSignal) {
    let request = first;

    for (let hop = 0; hop <= maxRedirects; hop++) {
      const reply = await this.exchange(kind, request, signal);
      const next = redirectOf(request, reply);

      if (!next) return reply;

      request = next;
    }

    throw new Error('too many redirects');
  }

  private async exchange(kind: HttpKind | 'media', request: HttpRequest, signal: AbortSignal) {
    const { services } = this.context;
    const call = this.admit(kind, request.method, request.url);

    if (!services.fetch) throw this.fail(call, 'this container has no network', 'unavailable');

    this.note(call, { state: 'sent' });

    const aborted = new Promise<never>((_resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason));
    });

    try {
      signal.throwIfAborted();

      // As it was judged: another parser may find another host in `https://a.example\@b.example`.
      const url = new URL(call.url).href;
      const cookie = this.cookies.headerFor({ ...request, url });
      const headers = { ...request.headers, ...(cookie && { cookie }) };
      const sent = { ...request, url, headers, kind: this.kindFor(kind, url), signal };
      const received = await Promise.race([aborted, services.fetch(sent)]);
      const reply = { ...received, cookies: received.cookies ?? splitCookies(received) };

      this.note(call, { state: 'done', status: reply.status, bytes: reply.body.length });

      await this.cookies.receive({ ...request, url }, reply);

      return reply;
    } catch (error) {
      const cause = messageOf(signal.reason) === 'timeout' ? 'timeout' : 'aborted';

      throw this.fail(call, messageOf(error), signal.aborted ? cause : 'network');
    }
  }

  /** A picture's URL can carry data out as well as a request can, so it needs a listed host too. */
  private kindFor<Kind extends DomainKind>(kind: Kind | 'media', url: string) {
    if (kind !== 'media') return kind;

    return judgeUrl(this.context.manifest.domains, 'request', url).passes ? 'request' : 'download';
  }

  private begin(kind: Call['kind'], method: string, url: string): Call {
    const call = { id: ++this.lastId, kind, method, url };

    this.startTimes.set(call, performance.now());

    return call;
  }

  private admit(kind: Call['kind'], method: string, url: string): Call {
    const call = this.begin(kind, method, url);
    const judged = this.kindFor(kind, url);
    const verdict = judgeUrl(this.context.manifest.domains, judged, url);

    if (verdict.passes) return call;

    const reason = explain(verdict, judged);

    this.note(call, { state: 'blocked', reason, code: 'domain_refused' });

    throw new Error(`url not in domain list: ${reason}`);
  }

  private fail(call: Call, reason: string, code: NetworkEvent['code'] = 'network'): Error {
    this.note(call, { state: 'failed', reason, code });

    return new Error(reason);
  }

  private note(call: Call, news: Omit<NetworkEvent, keyof Call | 'type'>): void {
    const startedAt = this.startTimes.get(call) ?? 0;
    const isOutcome = news.state !== 'sent' && this.startTimes.delete(call);
    const timed = isOutcome && { durationMs: Math.round(performance.now() - startedAt) };

    this.context.report({ type: 'network', ...call, ...news, ...timed });
  }
}

/** The request that a redirect asks for, if the reply is one. */
function redirectOf(request: HttpRequest, { status, headers }: HttpReply): HttpRequest | undefined {
  const location = findHeader(headers, 'location');

  if (location === undefined || ![301, 302, 303, 307, 308].includes(status)) return undefined;

  const target = new URL(location, request.url);
  const repeats = status >= 307 || request.method === 'HEAD';
  const type = repeats && request.body && findHeader(request.headers, 'content-type');

  // The others may hold a token or a cookie that is meant for the first host alone.
  const forAnyHost: HttpRequest['headers'] = type ? { 'content-type': type } : {};

  return {
    ...(repeats ? request : { method: 'GET', body: null }),
    url: target.href,
    headers: target.origin === new URL(request.url).origin ? request.headers : forAnyHost,
  };
}

/** For a transport that gives them only as one header. A date has a comma too. */
function splitCookies({ headers }: HttpReply): string[] {
  return findHeader(headers, 'set-cookie')?.split(/,\s*(?=[^;,\s]+=)/) ?? [];
}

function explain(verdict: Verdict & { passes: false }, kind: DomainKind): string {
  switch (verdict.reason) {
    case 'blocked':
      return `the superapp blocks ${verdict.rule}`;
    case 'other_port':
      return `${verdict.rule} is listed, but not with this port`;
    case 'other_kind':
      return `${verdict.host} is a ${verdict.kind} domain, but no ${kind} domain`;
    case 'wrong_scheme':
      return `the URL must begin with ${verdict.scheme}://`;
    case 'not_listed':
      return `${verdict.host} is not among the program's ${kind} domains`;
    case 'not_a_url':
      return 'this is not a whole URL';
  }
}
