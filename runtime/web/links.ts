import { host } from '@/runtime/logic/links';
import type { Channel } from '@/runtime/shared/channel';
import type { ShellForPage } from '@/runtime/shared/web-protocol';

/** The port that the APIs use, so that what a page stores arrives before its wish to leave. */
export const shell = host as unknown as Channel<ShellForPage>;

/** Replaces members of one of the browser's objects. Getters stay getters. */
export function override<Target extends object>(
  target: Target,
  members: object & ThisType<Target>,
) {
  Object.defineProperties(target, Object.getOwnPropertyDescriptors(members));
}
