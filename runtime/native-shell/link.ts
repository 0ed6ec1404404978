import { ContainerError, codeOf } from '@/runtime/container/device-api';
import { asFields, type Fields, failure, messageOf } from '@/runtime/shared/values';
import { findChannel, type Post } from './channels';
import { envelope, type Given, type Method, parameters, parse, protocolVersion } from './messages';
import { encode } from './wire';

export type Handlers = { [Name in Exclude<Method, 'start'>]: (given: Given<Name>) => unknown };

/** Gives the result of `start`, and what answers the app from then on. */
export type Starter = (
  given: Given<'start'>,
  link: Link,
) => { result: unknown; handlers: Handlers };

interface Waiter {
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

/**
 * The shell's end of the protocol. Every frame can write to the app's channel, so each message holds
 * a secret. The app hands that over by running a script in the top frame, and it stays in here: an
 * address, a `message` event or storage would show it to frames, servers or later pages.
 */
export class Link {
  #secret?: string;
  private post?: Post;
  private handlers?: Handlers;
  private lastId = 0;
  private readonly waiting = new Map<number, Waiter>();

  /** `onEarlyError` hears what is wrong with a message while there may be no way to answer it. */
  constructor(
    private readonly starter: Starter,
    private readonly onEarlyError: (message: string) => void,
  ) {}

  call(method: string, params: object, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const id = ++this.lastId;

      this.send({ id, method, params });
      this.waiting.set(id, { resolve, reject });

      signal?.addEventListener('abort', () => {
        if (this.waiting.delete(id)) this.notify('abort', { id });

        reject(signal.reason);
      });
    });
  }

  notify(method: string, params: object): void {
    this.send({ method, params });
  }

  async receive(text: unknown): Promise<void> {
    let raw: Fields = {};

    // No program runs before the start, so no frame can pose as the channel yet.
    this.post ??= findChannel();

    try {
      raw = readJson(text);

      // It is for an earlier load, or is a second `start`, which follows each "page finished".
      if (this.#secret && typeof raw.secret === 'string' && raw.secret !== this.#secret) return;
      if (this.#secret && raw.method === 'start') return;

      const message = readEnvelope(raw);
      const { id, method, params, secret } = message;

      if (!method) return this.settle(message);

      const result = await (method === 'start'
        ? this.start(params, secret)
        : this.handle(method, params));

      if (typeof id === 'number') this.send({ id, result: result ?? {} });
    } catch (error) {
      this.refuse(raw, error);
    }
  }

  private start(params: unknown, secret: string): unknown {
    const given = parse(parameters.start, params, 'start');

    if (!this.post) throw new ContainerError('no_channel', 'The page has no channel named Atrium.');

    this.#secret = secret;

    const { result, handlers } = this.starter(given, this);

    this.handlers = handlers;

    return result;
  }

  private handle(method: string, params: unknown): unknown {
    if (!this.handlers) throw new ContainerError('not_started', `Send start before ${method}.`);
    if (!Object.keys(this.handlers).includes(method))
      throw new ContainerError('unknown_method', `There is no method ${method}.`);

    const name = method as keyof Handlers;

    return this.handlers[name](parse<unknown>(parameters[name], params ?? {}, name) as never);
  }

  private settle({ id, result, error }: ReturnType<typeof readEnvelope>): void {
    if (typeof id !== 'number')
      throw new ContainerError(
        'bad_message',
        'A message needs a method, or the id that it answers.',
      );

    const waiter = this.waiting.get(id);

    this.waiting.delete(id);

    if (error) waiter?.reject(failure(error.message, error.details ?? {}));
    else waiter?.resolve(result);
  }

  private refuse({ id, method, secret }: Fields, cause: unknown): void {
    const error = { code: codeOf(cause) ?? 'failed', message: messageOf(cause) };
    const isCall = method !== undefined && method !== null;
    const answer =
      isCall && Number.isInteger(id) ? { id, error } : { method: 'error', params: error };

    // The call that a malformed reply was meant for must not wait for ever.
    if (!isCall && typeof id === 'number' && secret === this.#secret) {
      this.waiting.get(id)?.reject(cause);
      this.waiting.delete(id);
    }

    if (!this.handlers && error.code !== 'not_started') this.onEarlyError(error.message);

    this.send(answer, this.#secret ?? secret);
  }

  private send(message: object, secret: unknown = this.#secret): void {
    if (typeof secret === 'string')
      this.post?.(encode({ atrium: protocolVersion, secret, ...message }));
  }
}

function readJson(text: unknown): Fields {
  try {
    if (typeof text !== 'string') throw new TypeError();

    return asFields(JSON.parse(text));
  } catch {
    // Not the parser's own words, which quote the text and so perhaps a secret.
    throw new ContainerError('bad_message', 'A message must be a string that holds JSON.');
  }
}

function readEnvelope(raw: Fields) {
  if (raw.atrium !== protocolVersion) {
    const given = JSON.stringify(raw.atrium) ?? 'missing';

    throw new ContainerError(
      'unsupported_version',
      `This shell speaks version ${protocolVersion} of the protocol, and "atrium" is ${given}.`,
    );
  }

  return parse(envelope, raw, 'The message');
}
