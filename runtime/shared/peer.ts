import { pending } from './pending';
import { asFields, type Callback, type Fields, isCallback } from './values';

export type Encoded =
  | { kind: 'value'; value: unknown }
  | { kind: 'function'; id: number }
  | { kind: 'list'; items: Encoded[] }
  /** With `id`, what is assigned to the copy is assigned to the original too. */
  | { kind: 'object'; fields: [string, Encoded][]; id?: number };

export type PeerMessage =
  | { kind: 'call'; id: number; args: Encoded[] }
  | { kind: 'set'; id: number; key: string; value: Encoded }
  | { kind: 'release'; id: number };

interface PeerOptions {
  send(message: PeerMessage): Promise<Encoded>;
  /** Hears of what one of this side's functions threw. */
  onError(error: unknown): void;
  onMisuse(): void;
  /** Whether the other side gets an object's inherited methods, and may assign to it. */
  sharesObjects: boolean;
}

const copiedWhole = [Date, RegExp, ArrayBuffer, Error];

/**
 * One end of the calls between a program and a plug-in. Data is copied. A function stays where it
 * is, and the other side gets one that asks for it to be called.
 */
export class Peer {
  private lastId = 0;
  private readonly lent = new Map<number, object>();
  private readonly borrowed = new FinalizationRegistry<number>((id) =>
    this.tell({ kind: 'release', id }),
  );

  constructor(private readonly options: PeerOptions) {}

  encode(value: unknown, owner?: object, ancestors: unknown[] = []): Encoded {
    if (isCallback(value)) {
      return { kind: 'function', id: this.lend((...args: unknown[]) => value.apply(owner, args)) };
    }
    if (typeof value === 'symbol' || ancestors.includes(value)) {
      return { kind: 'value', value: undefined };
    }
    if (typeof value !== 'object' || value === null) return { kind: 'value', value };

    if (ArrayBuffer.isView(value) || copiedWhole.some((type) => value instanceof type)) {
      return { kind: 'value', value };
    }
    if (value instanceof Map || value instanceof Set) return { kind: 'value', value };

    const encode = (item: unknown) => this.encode(item, value, [...ancestors, value]);

    if (Array.isArray(value)) return { kind: 'list', items: value.map(encode) };

    const { sharesObjects } = this.options;
    const fields = [...new Set([...Object.keys(value), ...(sharesObjects ? methodsOf(value) : [])])]
      .filter((key) => !key.startsWith('_$'))
      .map((key): [string, Encoded] => [key, encode(asFields(value)[key])]);
    const isLive = sharesObjects && fields.some(([, { kind }]) => kind === 'function');

    return { kind: 'object', fields, id: isLive ? this.lend(value) : undefined };
  }

  decode(encoded: Encoded): unknown {
    if (encoded.kind === 'value') return encoded.value;
    if (encoded.kind === 'list') return encoded.items.map((item) => this.decode(item));

    if (encoded.kind === 'function') {
      return this.borrow(encoded.id, (...args: unknown[]) =>
        pending(this.call(encoded.id, args), this.options.onMisuse),
      );
    }

    const { id, fields } = encoded;
    const copy = Object.fromEntries(fields.map(([key, item]) => [key, this.decode(item)]));

    if (id === undefined) return copy;

    const set = (target: Fields, key: string, value: unknown) => {
      this.tell({ kind: 'set', id, key: String(key), value: this.encode(value) });

      return Reflect.set(target, key, value);
    };

    return this.borrow(id, new Proxy(copy, { set }));
  }

  async answer(message: PeerMessage): Promise<Encoded> {
    const target = this.lent.get(message.id);

    if (message.kind === 'release') this.lent.delete(message.id);

    if (message.kind === 'set' && target && !isCallback(target)) {
      Reflect.set(target, message.key, this.decode(message.value));
    }
    if (message.kind !== 'call' || !isCallback(target)) return this.encode(undefined);

    const result = this.run(
      target,
      message.args.map((item) => this.decode(item)),
    );

    return this.encode(await result);
  }

  /** A throw is this side's error. A rejected promise is an answer, for the caller to handle. */
  private run(target: Callback, args: unknown[]): unknown {
    try {
      return target(...args);
    } catch (error) {
      this.options.onError(error);

      throw error;
    }
  }

  private async call(id: number, given: unknown[]): Promise<unknown> {
    const args = given.map((item) => this.encode(item));

    return this.decode(await this.options.send({ kind: 'call', id, args }));
  }

  private tell(message: PeerMessage): void {
    // The other side may have ended, and then has nothing left to change.
    this.options.send(message).catch(() => {});
  }

  private lend(target: object): number {
    this.lent.set(++this.lastId, target);

    return this.lastId;
  }

  private borrow<StandIn extends object>(id: number, standIn: StandIn): StandIn {
    this.borrowed.register(standIn, id);

    return standIn;
  }
}

function methodsOf(value: object): string[] {
  const parent = Object.getPrototypeOf(value);

  if (!parent || parent === Object.prototype) return [];

  const own = Object.entries(Object.getOwnPropertyDescriptors(parent))
    .filter(([key, property]) => key !== 'constructor' && isCallback(property.value))
    .map(([key]) => key);

  return [...own, ...methodsOf(parent)];
}
