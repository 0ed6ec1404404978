import { type Callback, isCallback } from '@/runtime/shared/values';
import { attempt } from './report';

/** Named lists of a program's callbacks. One that throws does not stop the others. */
export class Listeners {
  private readonly lists = new Map<string, Set<Callback>>();

  add(name: string, listener: unknown): void {
    if (isCallback(listener))
      this.lists.set(name, (this.lists.get(name) ?? new Set()).add(listener));
  }

  /** Without a listener, removes them all. */
  remove(name: string, listener?: unknown): void {
    if (isCallback(listener)) this.lists.get(name)?.delete(listener);
    else this.lists.delete(name);
  }

  has(name: string): boolean {
    return Boolean(this.lists.get(name)?.size);
  }

  emit(name: string, ...args: unknown[]): void {
    this.emitFor(undefined, name, ...args);
  }

  /** The same, with `self` as each listener's `this`. */
  emitFor(self: unknown, name: string, ...args: unknown[]): void {
    for (const listener of [...(this.lists.get(name) ?? [])]) attempt(listener, self, ...args);
  }

  /** `onName` and `offName` for each name. */
  methods(...names: string[]): Record<string, Callback> {
    return Object.fromEntries(
      names.flatMap((name) => [
        [`on${name}`, (listener: unknown) => this.add(name, listener)],
        [`off${name}`, (listener: unknown) => this.remove(name, listener)],
      ]),
    );
  }
}

/** Behind `wx.onAppShow` and its like, and what the host and the view send. */
export const signals = new Listeners();
