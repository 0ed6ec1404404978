import type { z } from 'zod';
import type { Database } from '@/server/core/db/connect';
import { parseInput } from '@/server/core/errors/parse-input';
import { Refusal } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { Actor } from './actor';
import { isAskedAgainFor, requireRecentSignIn } from './ask-again';
import { inTenantsTurn } from './database-turns';
import type { Permission } from './roles';
import { transact, type Write } from './transact';

/** Decides whether an actor may act on what the input names, and returns what it looked up. */
export interface Guard<Input, Scope> {
  /** What the guard demands. The access test reads it from every route and procedure. */
  needs:
    | Permission
    | 'nothing'
    | 'sign-in'
    | 'user-token'
    | 'platform-admin'
    | `request.${'ask' | 'decide'}`;
  check(platform: Platform, actor: Actor, input: Input): Promise<Scope>;
}

interface Context<Input> {
  platform: Platform;
  db: Database;
  actor: Actor;
  input: Input;
  transact<T>(work: (write: Write) => Promise<T>, db?: Database): Promise<T>;
}

export interface Operation<Input, Result> {
  (platform: Platform, actor: Actor, input: Input): Promise<Result>;
  input: z.ZodType;
  needs: Guard<never, unknown>['needs'];
}

/**
 * Makes a domain function that parses its input and passes its guard before it runs, whichever
 * entry point it is called through.
 */
export function operation<Schema extends z.ZodType, Scope, Result>(definition: {
  input: Schema;
  access: Guard<NoInfer<z.output<Schema>>, Scope>;
  /** Its writes need a recent sign-in, as those under some permissions always do. */
  asksAgain?: boolean;
  /** It is open to someone who has yet to set up a required second factor. */
  beforeTwoFactor?: boolean;
  run(context: Context<z.output<Schema>> & Scope): Promise<Result>;
}): Operation<z.input<Schema>, Result> {
  const { needs } = definition.access;
  const asksAgain = definition.asksAgain || isAskedAgainFor(needs);
  const isRead = needs === 'view' || needs.endsWith('.read');
  const needsTwoFactor = !definition.beforeTwoFactor && needs !== 'nothing';

  async function call(platform: Platform, actor: Actor, given: z.input<Schema>) {
    if (needsTwoFactor && actor.type === 'person' && actor.lacksTwoFactor) {
      throw new Refusal('forbidden.two_factor_required');
    }

    const input = parseInput(definition.input, given);
    const scope = await definition.access.check(platform, actor, input);

    const run = () =>
      definition.run({
        platform,
        db: platform.db,
        actor,
        input,
        async transact(work, db) {
          if (asksAgain) requireRecentSignIn(platform, actor);
          return inTenantsTurn(platform, 'write', scope, () => transact(platform, actor, work, db));
        },
        ...scope,
      });
    return isRead ? inTenantsTurn(platform, 'read', scope, run) : run();
  }

  return Object.assign(call, { input: definition.input, needs });
}
