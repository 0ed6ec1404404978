import { Channel } from '@/runtime/shared/channel';
import type { HostForGuestView } from '@/runtime/shared/guest-protocol';
import type { LogicForView, ViewEvent } from '@/runtime/shared/protocol';
import { asFields, type Callback } from '@/runtime/shared/values';

/*
 * The view draws for the program and for its plug-ins. A number (of a node, an observer or a sound)
 * tells whose it is, and whatever is done for a plug-in is done `as` it, so that the files, domains
 * and APIs that it reaches are its own.
 */

/** Each plug-in has this many numbers. The program has the first. */
export const numbersEach = 2 ** 32;

export interface Owner {
  logic: Pick<Channel<LogicForView>, 'call' | 'notify'>;
  host: Pick<Channel<HostForGuestView>, 'call' | 'notify'>;
  dispatch(event: ViewEvent): void;
}

/** The program's place is empty. */
export const owners: (Owner | undefined)[] = [undefined];

let acting: Owner | undefined;

export function ownerOf(number: unknown): Owner | undefined {
  return owners[Math.floor(Number(number) / numbersEach)];
}

/** Holds until `work` returns or first waits. Without an owner, it is done as the program. */
export function actAs<Result>(owner: Owner | undefined, work: () => Result): Result {
  const before = acting;

  acting = owner;

  try {
    return work();
  } finally {
    acting = before;
  }
}

/** A map of which the program and each plug-in have their own. */
export class OwnedMap<Value> {
  private readonly maps = new Map<Owner | undefined, Map<string, Value>>();

  get = (key: string) => this.own().get(key);
  has = (key: string) => this.own().has(key);
  set = (key: string, value: Value) => this.own().set(key, value);
  delete = (key: string) => this.own().delete(key);

  own(): Map<string, Value> {
    const map = this.maps.get(acting) ?? new Map();

    this.maps.set(acting, map);

    return map;
  }
}

/** Gives false for a message that is the program's. */
function deliver(method: unknown, first: unknown, ...rest: unknown[]): boolean {
  const [, source, number] = (method === 'emit' && /^(\w+):(\d+)$/.exec(String(first))) || [];
  const about = { dispatch: asFields(first).node, setModel: first, emit: number }[String(method)];
  const owner = ownerOf(about);
  const local = Number(about) % numbersEach;

  if (!owner) return false;

  if (method === 'dispatch') owner.dispatch(first as ViewEvent);
  if (method === 'setModel') owner.logic.notify('setModel', local, String(rest[0]), rest[1]);

  if (method === 'emit') {
    const { node, ...payload } = asFields(rest[0]);
    const target = node ? { node: Number(node) % numbersEach } : {};

    owner.logic.notify('emit', `${source}:${local}`, { ...payload, ...target });
  }

  return true;
}

/** The view's channel to the program's logic or host, which hands on what is a plug-in's. */
export function createLink<Remote>(side: 'logic' | 'host'): Channel<Remote> {
  const channel = new Channel<Remote>();
  const own = { call: channel.call.bind(channel), notify: channel.notify.bind(channel) };

  const send = (how: 'call' | 'notify', args: unknown[]) => {
    const target = acting?.[side] ?? own;

    return (target[how] as Callback).apply(target, args);
  };

  return Object.assign(channel, {
    call: (...args: unknown[]) => send('call', args),

    notify(...args: [unknown, unknown]) {
      if (side === 'host') send('notify', args);
      else if (!deliver(...args)) (own.notify as Callback)(...args);
    },
  });
}
