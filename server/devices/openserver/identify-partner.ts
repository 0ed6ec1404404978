import { eq } from 'drizzle-orm';
import { cached } from '@/server/core/db/cached';
import { Refusal } from '@/server/core/errors/refusal';
import { isInRanges } from '@/server/core/network/address-ranges';
import { type Platform, perPlatform } from '@/server/core/platform';
import { hmacHex, isSameSecret, sha256 } from '@/server/core/vault/secrets';
import { isActive } from '@/server/tenancy/keys/key-life';
import { countKeyUse } from '@/server/tenancy/keys/key-usage';
import { appSecrets } from '@/server/tenancy/keys/tables';
import { type Program, programs } from '@/server/tenancy/programs/tables';
import { textOf } from './open-call';
import { accessTokens } from './tables';

/** Whose call it is, which is known before it is known to be genuine, and how to find that out. */
export interface Claimant {
  program: Program;
  /** Returns the id of the AppSecret behind the call. */
  prove(): string;
}

const credentialsOf = cached(async ({ db }, appid) => {
  const [program] = await db.select().from(programs).where(eq(programs.appid, appid));
  if (!program) throw new Refusal('openserver.appid_unknown');

  return {
    program,
    secrets: await db.select().from(appSecrets).where(eq(appSecrets.appid, appid)),
  };
});

export function checkAddress({ ipAllowlist }: Program, address: string): void {
  if (ipAllowlist.length === 0 || isInRanges(address, ipAllowlist)) return;
  throw new Refusal('openserver.address_refused', { address });
}

export async function claimBySecret(
  platform: Platform,
  params: Record<string, unknown>,
): Promise<Claimant> {
  const appid = textOf(params.appid).trim();
  if (!appid) throw new Refusal('openserver.appid_missing');
  if (!/^\w{1,64}$/.test(appid)) throw new Refusal('openserver.appid_unknown');

  const { program, secrets } = await credentialsOf(platform, appid);

  function prove() {
    const given = textOf(params.secret).trim();
    if (!given) throw new Refusal('openserver.secret_missing');

    const hash = sha256(given);
    const secret = secrets.find((candidate) => candidate.secretHash === hash);
    if (!secret) throw new Refusal('openserver.secret_wrong');
    if (!isActive(secret, platform.clock.now())) throw new Refusal('openserver.secret_ended');
    if (program.secretFrozenAt) throw new Refusal('openserver.secret_frozen');

    countKeyUse(platform, secret.id);
    return secret.id;
  }
  return { program, prove };
}

const tokenKeyOf = perPlatform(({ vault }) => vault.derive('access-tokens'));

export function tokenText(platform: Platform, id: string): string {
  return `${id}-${hmacHex(tokenKeyOf(platform), id)}`;
}

export async function claimByToken(
  platform: Platform,
  params: Record<string, unknown>,
): Promise<Claimant> {
  const given = textOf(params.access_token).trim();
  if (!given) throw new Refusal('openserver.token_missing');

  const [id = ''] = given.split('-');
  const isOurs = isSameSecret(given, tokenText(platform, id));
  const [token] = isOurs
    ? await platform.db.select().from(accessTokens).where(eq(accessTokens.id, id))
    : [];
  if (!token) throw new Refusal('openserver.token_unknown');

  const { secretId, supersededAt, expiresAt } = token;
  const { program, secrets } = await credentialsOf(platform, token.appid);

  function prove() {
    const now = platform.clock.now();
    if (secrets.find((secret) => secret.id === secretId)?.revokedAt)
      throw new Refusal('openserver.token_revoked');
    if (supersededAt && supersededAt <= now) throw new Refusal('openserver.token_superseded');
    if (expiresAt <= now) throw new Refusal('openserver.token_ran_out');
    return secretId;
  }
  return { program, prove };
}
