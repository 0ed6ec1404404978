import { asFields, type Callback, type Fields, failure, isCallback, messageOf } from './values';

type Message =
  | { id: number | null; method: string; args: unknown[] }
  | { id: number; value?: unknown; error?: { message: string; details: Fields } };

type Args<Method> = Method extends (...args: infer List) => unknown ? List : never;
type Result<Method> = Method extends (...args: never) => infer Value ? Awaited<Value> : never;

const transfers = new WeakMap<object, Transferable[]>();

/** Marks a reply whose parts are moved instead of copied. */
export function moving<Value extends object>(value: Value, parts: Transferable[]): Value {
  transfers.set(value, parts);

  return value;
}

/** Calls between the host, the view and the logic. Messages keep their order. */
export class Channel<Remote> {
  private port?: MessagePort;
  private lastId = 0;
  private readonly waiting = new Map<number, Waiter<unknown>>();

  /** `beforeSend` lets a caller put queued messages ahead of this one. */
  constructor(private readonly beforeSend?: () => void) {}

  connect(port: MessagePort, methods: object): void {
    this.port = port;
    port.onmessage = ({ data }) => this.receive(asFields(data) as Message, methods as Fields);
  }

  call<Name extends keyof Remote & string>(method: Name, ...args: Args<Remote[Name]>) {
    return new Promise<Result<Remote[Name]>>((resolve, reject) => {
      this.beforeSend?.();

      const id = ++this.lastId;

      if (!this.port) throw new Error('the program is closed');

      this.port.postMessage({ id, method, args });
      this.waiting.set(id, { resolve: resolve as Callback, reject });
    });
  }

  notify<Name extends keyof Remote & string>(method: Name, ...args: Args<Remote[Name]>): void {
    this.beforeSend?.();
    this.port?.postMessage({ id: null, method, args });
  }

  close(): void {
    this.port?.close();
    this.port = undefined;

    for (const { reject } of this.waiting.values()) reject(new Error('the program is closed'));

    this.waiting.clear();
  }

  private async receive(message: Message, methods: Fields): Promise<void> {
    if (!('method' in message)) {
      const { id, value, error } = message;
      const waiter = this.waiting.get(id);

      this.waiting.delete(id);

      if (error) waiter?.reject(failure(error.message, error.details));
      else waiter?.resolve(value);

      return;
    }

    const { id, method, args } = message;

    try {
      const handler = Object.hasOwn(methods, method) && methods[method];

      if (!isCallback(handler)) throw new Error(`there is no method ${method}`);

      const value = await handler(...args);

      if (id !== null) this.port?.postMessage({ id, value }, transfers.get(asFields(value)) ?? []);
    } catch (error) {
      if (id === null) throw error;

      const details = asFields(asFields(error).details);

      this.port?.postMessage({ id, error: { message: messageOf(error), details } });
    }
  }
}

interface Waiter<Value> {
  resolve(value: Value): void;
  reject(error: Error): void;
}
