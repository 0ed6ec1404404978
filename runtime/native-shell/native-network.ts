import type { Services, Socket, SocketListener } from '@/runtime/host/types';
import { messageOf } from '@/runtime/shared/values';
import type { Link } from './link';
import { type Given, parse, results } from './messages';
import { maxBytes, readBytes } from './wire';

/** iOS joins them with a comma and a space, which a date has too and a value may not. */
const nextCookie = /, (?=[^;,\s]+=)/;

/** The connection ended with no closing handshake. */
const abnormalClosure = 1006;

/** Programs' connections, made by the app. It gets one hop at a time, which the host has judged. */
export class NativeNetwork {
  private lastSocket = 0;
  private readonly sockets = new Map<number, SocketListener>();

  constructor(private readonly link: Link) {}

  readonly fetch: Services['fetch'] = async ({ url, method, headers, body, signal }) => {
    const request = { url, method, headers: Object.entries(headers), body, maxBytes };
    const result = await this.link.call('request', request, signal);
    const reply = parse(results.request, result, 'The result of request');
    const values = new Map<string, string[]>();

    for (const [given, value] of reply.headers) {
      const name = given.toLowerCase();

      values.set(name, [...(values.get(name) ?? []), value]);
    }

    return {
      status: reply.status,
      headers: Object.fromEntries([...values].map(([name, all]) => [name, all.join(',')])),
      cookies: (values.get('set-cookie') ?? []).flatMap((joined) => joined.split(nextCookie)),
      body: readBytes(reply.body),
    };
  };

  readonly connectSocket: Services['connectSocket'] = (request, listener): Socket => {
    const { url, protocols, cookie } = request;
    const headers = Object.entries({ ...request.headers, ...(cookie && { cookie }) });
    const socket = ++this.lastSocket;
    const connecting = new AbortController();
    let isOpen = false;

    this.sockets.set(socket, listener);

    this.link.call('openSocket', { socket, url, protocols, headers }, connecting.signal).then(
      () => {
        isOpen = true;
        listener.open();
      },
      (error) => {
        listener.error(messageOf(error));
        this.end({ socket });
      },
    );

    return {
      send: (data) => {
        if (!isOpen) throw new Error('the socket is not connected');

        this.link.notify('sendSocket', { socket, data });
      },

      close: (code = 1000, reason = '') => {
        if (code !== 1000 && !(Number.isInteger(code) && code >= 3000 && code <= 4999))
          throw new Error('the code must be 1000, or from 3000 to 4999');
        if (new TextEncoder().encode(reason).length > 123)
          throw new Error('the reason is longer than 123 bytes');

        // The app may have connected already, with its answer still on the way.
        connecting.abort(new Error('closed before it was connected'));
        isOpen = false;
        this.link.notify('closeSocket', { socket, code, reason });
      },
    };
  };

  deliver({ socket, data }: Given<'socketMessage'>): void {
    this.sockets.get(socket)?.message(typeof data === 'string' ? data : readBytes(data).buffer);
  }

  end({ socket, code, reason }: Given<'socketClosed'>): void {
    this.sockets.get(socket)?.close(code ?? abnormalClosure, reason ?? '');
    this.sockets.delete(socket);
  }
}
