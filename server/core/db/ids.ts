import { randomBytes } from 'node:crypto';

let lastTick = 0n;

/** A typed id such as `ver_…`. Ids sort in the order in which they were made. */
export function newId(prefix: string): string {
  const tick = BigInt(Date.now()) << 12n;
  lastTick = tick > lastTick ? tick : lastTick + 1n;

  return `${prefix}_${lastTick.toString(16).padStart(14, '0')}${randomBytes(6).toString('hex')}`;
}

/** Eighteen characters, like the AppIDs that partner backends already store. */
export function newAppid(): string {
  return `mp${randomBytes(8).toString('hex')}`;
}
