import { setTimeout as sleep } from 'node:timers/promises';
import type { Replies } from '@/server/entry/gateway/management/areas';

/** A value as it is after the trip through JSON. */
type Json<T> = T extends Date ? string : T extends object ? { [K in keyof T]: Json<T[K]> } : T;

export type Reply<Id extends keyof Replies> = Json<Replies[Id]>;

/** Ends a command with a message, in the form of the server's errors. */
export class Failure extends Error {
  constructor(
    readonly code: string,
    message: string,
    readonly exitStatus: 1 | 2 = 1,
    readonly details: object = {},
  ) {
    super(message);
  }
}

/** The server may be restarting, so the same call may yet succeed. */
class Unavailable extends Failure {}

const retryDelaysMs = [500, 1500, 4000];
const chunkBytes = 64 * 1024;

interface Call {
  method: 'GET' | 'POST';
  headers?: Record<string, string>;
  body?: string | AsyncIterable<Uint8Array>;
}

type Query = Record<string, string | undefined>;

function withQuery(path: string, query: Query): string {
  const given = Object.entries(query).filter((pair): pair is [string, string] => !!pair[1]);
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

async function* inChunks(bytes: Uint8Array, onProgress: (sent: number) => void) {
  for (let at = 0; at < bytes.length; at += chunkBytes) {
    yield bytes.subarray(at, at + chunkBytes);
    onProgress(Math.min(at + chunkBytes, bytes.length));
  }
}

function parseJson(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export class Client {
  constructor(
    readonly origin: string,
    private readonly token: string,
    private readonly deadline: AbortSignal,
  ) {}

  get<Id extends keyof Replies>(path: string, query: Query = {}): Promise<Reply<Id>> {
    return this.retrying(() => this.call(withQuery(`/api/v1${path}`, query), { method: 'GET' }));
  }

  /** Never repeated: a second rollback would go back two steps. */
  post<Id extends keyof Replies>(path: string, body: object): Promise<Reply<Id>> {
    const headers = { 'content-type': 'application/json' };
    return this.call(`/api/v1${path}`, { method: 'POST', headers, body: JSON.stringify(body) });
  }

  /** Repeated after a broken connection, since the server takes the same bytes as the same upload. */
  upload(
    path: string,
    query: Query,
    zip: Uint8Array,
    onProgress: (sent: number) => void,
  ): Promise<Reply<'uploadVersion'>> {
    const headers = { 'content-type': 'application/zip', 'content-length': String(zip.length) };
    const url = withQuery(`/api/v1${path}`, query);

    return this.retrying(() =>
      this.call(url, { method: 'POST', headers, body: inChunks(zip, onProgress) }),
    );
  }

  /** The release number that a device is given now. */
  async servedRelease(appid: string): Promise<number> {
    const path = `/device/v1/programs/${appid}/manifest?deviceId=atrium-cli`;
    const { manifest } = await this.retrying(() =>
      this.call<{ manifest: { releaseNumber: number } }>(path, { method: 'GET' }),
    );
    return manifest.releaseNumber;
  }

  /** Reads until `isOver`, often at first. It outlasts an outage of any length within the timeout. */
  async poll<T>(read: () => Promise<T>, isOver: (value: T) => boolean): Promise<T> {
    for (let delayMs = 200; ; delayMs = Math.min(delayMs * 1.5, 5000)) {
      try {
        const value = await read();
        if (isOver(value)) return value;
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
      }
      await this.pause(delayMs);
    }
  }

  private async pause(milliseconds: number): Promise<void> {
    await sleep(milliseconds, null, { signal: this.deadline }).catch(() => this.checkDeadline());
  }

  private checkDeadline(): void {
    if (!this.deadline.aborted) return;
    throw new Failure('timeout', 'The time given by --timeout is up. What was started goes on.');
  }

  private async retrying<T>(attempt: () => Promise<T>): Promise<T> {
    for (const delayMs of retryDelaysMs) {
      try {
        return await attempt();
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
        await this.pause(delayMs);
      }
    }
    return attempt();
  }

  private async exchange(path: string, call: Call) {
    try {
      const response = await fetch(this.origin + path, {
        ...call,
        headers: { ...call.headers, authorization: `Bearer ${this.token}` },
        // The token is for this address alone.
        redirect: 'manual',
        duplex: 'half',
        signal: this.deadline,
      } as RequestInit);
      return { status: response.status, json: parseJson(await response.text()) };
    } catch (error) {
      this.checkDeadline();
      const { cause } = error as { cause?: { code?: string; message?: string } };
      const why = cause?.code ?? cause?.message ?? String(error);
      throw new Unavailable('unreachable', `Could not reach ${this.origin} (${why}).`);
    }
  }

  private async call<T>(path: string, call: Call): Promise<T> {
    const { status, json } = await this.exchange(path, call);
    if (status < 300 && json !== undefined) return json;

    const { code, message, ...details } = json?.error?.code
      ? json.error
      : {
          code: 'bad_reply',
          message: `${this.origin} answered HTTP ${status}, and not as Atrium does. Check --url, and any proxy in between.`,
        };
    const Kind = [429, 502, 503, 504].includes(status) ? Unavailable : Failure;
    throw new Kind(code, message, 1, details);
  }
}
