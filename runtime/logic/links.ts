import { Channel } from '@/runtime/shared/channel';
import type { HostForLogic, ViewForLogic } from '@/runtime/shared/protocol';

let operations: unknown[] = [];
const deferred = new Set<{ writeDeferred(): void }>();

export const host = new Channel<HostForLogic>();

/** Whatever is asked of the view, it has seen every earlier change to the tree. */
export const view = new Channel<ViewForLogic>(flush);

/** Gives the operation's place in the queue. */
export function queueOperation(code: number, node: number, first?: unknown, second?: unknown) {
  if (operations.length === 0) queueMicrotask(flush);

  return operations.push(code, node, first, second) - 4;
}

export function amendOperation(place: number, second: unknown): void {
  operations[place + 3] = second;
}

/** For changes that come in many small steps, of which only the outcome is sent. */
export function deferOperation(writer: { writeDeferred(): void }): void {
  if (deferred.size === 0) queueMicrotask(flush);

  deferred.add(writer);
}

function flush(): void {
  for (const writer of deferred) writer.writeDeferred();

  deferred.clear();

  if (operations.length === 0) return;

  const batch = operations;

  operations = [];
  view.notify('apply', batch);
}
