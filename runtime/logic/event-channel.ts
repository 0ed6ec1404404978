import { asFields, isCallback } from '@/runtime/shared/values';
import { Listeners } from './listeners';

/** Between a page and the one that opened it. What is sent too early waits for its listener. */
export class EventChannel {
  private readonly listeners = new Listeners();
  private readonly early = new Map<string, unknown[][]>();

  constructor(events?: unknown) {
    for (const [name, listener] of Object.entries(asFields(events))) this.on(name, listener);
  }

  emit(name: string, ...args: unknown[]): void {
    if (this.listeners.has(name)) this.listeners.emit(name, ...args);
    else this.early.set(name, [...(this.early.get(name) ?? []), args]);
  }

  on(name: string, listener: unknown): void {
    const waiting = this.early.get(name) ?? [];

    this.early.delete(name);
    this.listeners.add(name, listener);

    for (const args of waiting) this.emit(name, ...args);
  }

  once(name: string, listener: unknown): void {
    const single = (...args: unknown[]) => {
      this.off(name, single);

      if (isCallback(listener)) listener(...args);
    };

    this.on(name, single);
  }

  off(name: string, listener?: unknown): void {
    this.listeners.remove(name, listener);
  }
}
