import type { DownloadProgress } from '@/runtime/host/types';

/** Why something could not be done. `code` is the server's, or one of the container's own. */
export class ContainerError extends Error {
  constructor(
    readonly code: string,
    message = code,
    /** Reaches a program's `fail` callback. */
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): string | undefined {
  return error instanceof ContainerError ? error.code : undefined;
}

export type TokenSource = (() => Promise<string>) | undefined;

export async function send(
  url: string,
  getToken: TokenSource,
  body?: unknown,
  timeoutMs = 15_000,
): Promise<Response> {
  const headers: Record<string, string> = getToken
    ? { authorization: `Bearer ${await getToken()}` }
    : {};

  // With no content type, a JSON body needs no preflight.
  const reply = await fetch(url, {
    method: body === undefined ? 'GET' : 'POST',
    body: body === undefined ? undefined : JSON.stringify(body),
    headers,
    credentials: 'omit',
    signal: AbortSignal.timeout(timeoutMs),
  }).catch(() => {
    throw new ContainerError('offline', 'the server cannot be reached');
  });
  if (reply.ok) return reply;

  const { error } = await reply.json().catch(() => ({}));
  throw new ContainerError(error?.code ?? 'offline', error?.message, { status: reply.status });
}

/** A download's bytes. `size` is the manifest's, since a proxy may drop or change the header. */
export async function receive(
  reply: Response,
  size: number,
  onProgress?: DownloadProgress,
): Promise<ArrayBuffer> {
  if (!onProgress || !reply.body) return reply.arrayBuffer();

  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, next) {
      received += chunk.length;
      onProgress(Math.min(received, size), size);
      next.enqueue(chunk);
    },
  });

  return new Response(reply.body.pipeThrough(counter)).arrayBuffer();
}

/** Calls routes under one address of the device API. */
export function deviceApi(base: string, getToken?: TokenSource) {
  return async <Reply>(path: string, body?: unknown, timeoutMs?: number): Promise<Reply> =>
    (await send(base + path, getToken, body, timeoutMs)).json();
}

export type DeviceApi = ReturnType<typeof deviceApi>;

export function queryOf(parameters: Record<string, string | undefined>): string {
  const given = Object.entries(parameters).filter((entry): entry is [string, string] =>
    Boolean(entry[1]),
  );
  return `?${new URLSearchParams(given)}`;
}
