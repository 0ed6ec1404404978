import { and, desc, eq, gt, isNull, sql } from 'drizzle-orm';
import { after, DAY, HOUR, MINUTE, SECOND } from '@/server/core/clock';
import type { Queryable } from '@/server/core/db/connect';
import { newId } from '@/server/core/db/ids';
import { only } from '@/server/core/db/rows';
import { Refusal } from '@/server/core/errors/refusal';
import { tokenText } from './identify-partner';
import type { OpenCall, OpenCallContext } from './open-call';
import { accessTokens } from './tables';

type Token = typeof accessTokens.$inferSelect;

const lifetime = 2 * HOUR;
const overlap = 5 * MINUTE;
const maxForcedPerDay = 20;

const ofKind = (appid: string, kind: Token['kind']) =>
  and(eq(accessTokens.appid, appid), eq(accessTokens.kind, kind));

/** Runs `issue` while no other token is being issued for the program, in any replica. */
function oneAtATime(
  { platform, program }: OpenCallContext,
  issue: (tx: Queryable, now: Date) => Promise<Token>,
) {
  return platform.db.transaction(async (tx) => {
    await tx.execute(
      sql`select pg_advisory_xact_lock(hashtext('atrium.token'), hashtext(${program.appid}))`,
    );
    return issue(tx, platform.clock.now());
  });
}

async function insertToken(
  tx: Queryable,
  { program, secretId }: OpenCallContext,
  values: Pick<Token, 'kind' | 'createdAt'> & { forced?: boolean },
): Promise<Token> {
  const expiresAt = after(values.createdAt, lifetime);
  const row = { ...values, id: newId('at'), appid: program.appid, secretId, expiresAt };
  return only(await tx.insert(accessTokens).values(row).returning());
}

async function supersede(
  tx: Queryable,
  appid: string,
  kind: Token['kind'],
  at: Date,
): Promise<void> {
  await tx
    .update(accessTokens)
    .set({ supersededAt: at })
    .where(
      and(ofKind(appid, kind), isNull(accessTokens.supersededAt), gt(accessTokens.expiresAt, at)),
    );
}

function checkGrantType({ params }: OpenCallContext): void {
  if (params.grant_type === 'client_credential') return;
  throw new Refusal('openserver.bad_grant_type', { expected: 'client_credential' });
}

function replyWith({ platform }: OpenCallContext, token: Token) {
  const left = token.expiresAt.getTime() - platform.clock.now().getTime();
  return { access_token: tokenText(platform, token.id), expires_in: Math.ceil(left / SECOND) };
}

export const tokenCall: OpenCall = {
  path: '/cgi-bin/token',
  method: 'GET',
  credential: 'secret',
  quotas: { perMinute: 10_000, perDay: 500_000 },
  bareSuccess: true,

  async run(context) {
    checkGrantType(context);

    const token = await oneAtATime(context, async (tx, now) => {
      await supersede(tx, context.program.appid, 'classic', after(now, overlap));
      return insertToken(tx, context, { kind: 'classic', createdAt: now });
    });
    return replyWith(context, token);
  },
};

/** Each secret has a stable token of its own, so that revoking one kills every token that it saw. */
async function findStable(db: Queryable, { program, secretId }: OpenCallContext, now: Date) {
  const [token] = await db
    .select()
    .from(accessTokens)
    .where(
      and(
        ofKind(program.appid, 'stable'),
        eq(accessTokens.secretId, secretId),
        isNull(accessTokens.supersededAt),
        gt(accessTokens.expiresAt, after(now, overlap)),
      ),
    )
    .limit(1);
  return token;
}

async function checkForcedQuota(tx: Queryable, appid: string, now: Date): Promise<void> {
  const recent = await tx
    .select({ createdAt: accessTokens.createdAt })
    .from(accessTokens)
    .where(
      and(
        ofKind(appid, 'stable'),
        eq(accessTokens.forced, true),
        gt(accessTokens.createdAt, after(now, -DAY)),
      ),
    )
    .orderBy(desc(accessTokens.createdAt));

  if (recent.length >= maxForcedPerDay)
    throw new Refusal('openserver.daily_quota', { most: maxForcedPerDay });
  if (recent[0] && after(recent[0].createdAt, 30 * SECOND) > now)
    throw new Refusal('openserver.refresh_too_soon');
}

export const stableTokenCall: OpenCall = {
  path: '/cgi-bin/stable_token',
  method: 'POST',
  credential: 'secret',
  quotas: { perMinute: 10_000, perDay: 500_000 },
  bareSuccess: true,

  async run(context) {
    checkGrantType(context);
    const { platform, program, params } = context;
    const forced = params.force_refresh === true || params.force_refresh === 'true';

    const current = forced
      ? undefined
      : await findStable(platform.db, context, platform.clock.now());
    if (current) return replyWith(context, current);

    const token = await oneAtATime(context, async (tx, now) => {
      if (forced) {
        if (!platform.settings.demo) await checkForcedQuota(tx, program.appid, now);
        await supersede(tx, program.appid, 'stable', now);
      }
      return (
        (await findStable(tx, context, now)) ??
        insertToken(tx, context, { kind: 'stable', forced, createdAt: now })
      );
    });
    return replyWith(context, token);
  },
};
