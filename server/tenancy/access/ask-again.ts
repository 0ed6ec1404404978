import { MINUTE } from '@/server/core/clock';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Actor } from './actor';
import type { Permission } from './roles';

const confirmationLasts = 10 * MINUTE;

/** Whatever is written under one of these needs it. Members are here because a new admin gets all the rest. */
const guarded: Permission[] = [
  'superapp.keys',
  'program.keys',
  'payment.manage',
  'payment.apply',
  'binding.end',
  'members.manage',
];

export const isAskedAgainFor = (needs: string) =>
  guarded.some((permission) => permission === needs);

/** A browser that was left open must not be enough. Tokens are not asked, nor the demo's one-click people. */
export function requireRecentSignIn({ clock, settings }: Platform, actor: Actor): void {
  if (actor.type !== 'person' || !actor.confirmedAt || settings.demo) return;

  if (clock.now().getTime() - actor.confirmedAt.getTime() > confirmationLasts) {
    throw new Refusal('forbidden.confirm_identity');
  }
}
