import { and, eq, not, type SQL } from 'drizzle-orm';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import type { Platform } from '@/server/core/platform';
import type { Write } from '@/server/tenancy/access/transact';
import { readPerson } from '@/server/tenancy/accounts/read-person';
import type { AuditAction } from '@/server/tenancy/audit/vocabulary';
import { notifyHolders } from '@/server/tenancy/members/notify-holders';
import type { CredentialStore, StoredCredential } from './credential-store';
import { type CredentialKind, credentialKinds } from './vocabulary';

type Credential = StoredCredential & { kind: CredentialKind };

const auditActions: Record<CredentialKind, AuditAction> = {
  personal_token: 'token.revoke',
  program_token: 'token.revoke',
  preview: 'preview.revoke',
  invitation: 'invitation.revoke',
  reset_link: 'person.revoke_reset',
  webhook: 'webhook.switch_off',
};

type Reading = { platform: Platform; tx: Queryable };

async function findCredentials(
  { platform, tx }: Reading,
  where: (store: CredentialStore) => SQL | undefined,
) {
  const credentials: Credential[] = [];
  for (const kind of credentialKinds) {
    const store = platform.registries.credentialStores[kind];
    const rows = await store.find(tx, where(store));
    credentials.push(...rows.map((row) => ({ ...row, kind })));
  }
  return credentials;
}

/** One person's, or everyone's, whose maker could no longer make them. */
export function findLapsedCredentials(reading: Reading, personId?: string) {
  return findCredentials(reading, ({ maker, makerHasRight }) =>
    and(personId ? eq(maker, personId) : undefined, not(makerHasRight)),
  );
}

export function hasExpired({ expiresAt }: StoredCredential, now: Date): boolean {
  return !!expiresAt && expiresAt <= now;
}

/** A pipeline or an integration has stopped, and those who can mend it must hear of it. */
async function tellColleagues(write: Write, credential: Credential, maker: string) {
  const { kind, id, name, superappId, teamId = null, appid, programName = '' } = credential;
  if (!superappId || (kind !== 'program_token' && kind !== 'webhook')) return;

  await notifyHolders(write, { superappId, teamId }, 'settings.manage', {
    type: 'credential_stopped',
    params: { kind, name, program: programName, maker },
    path: appid ? paths.development(appid, 'tokens') : paths.webhooks(teamId ?? superappId),
    subjectId: id,
  });
}

async function endCredentials(write: Write, credentials: Credential[]): Promise<void> {
  for (const credential of credentials) {
    const { kind, id, name, makerId, superappId, teamId, appid } = credential;
    await write.platform.registries.credentialStores[kind].end(write.tx, id);
    if (hasExpired(credential, write.now)) continue;

    const maker = (await readPerson(write.tx, makerId)).name;
    await write.audit({
      action: auditActions[kind],
      tenancy: superappId ? { superappId, teamId, appid } : null,
      target: { id, name },
      after: { endedWithAccessOf: maker },
    });
    await tellColleagues(write, credential, maker);
  }
}

/**
 * Call it after a person loses a right, and before they gain one. Such credentials are refused
 * already; this keeps them from working again when the right comes back.
 */
export async function endLapsedCredentials(write: Write, personId?: string): Promise<void> {
  await endCredentials(write, await findLapsedCredentials(write, personId));
}

/** For an account that may have been in someone else's hands. */
export async function endAllCredentials(write: Write, personId: string): Promise<void> {
  await endCredentials(write, await findCredentials(write, ({ maker }) => eq(maker, personId)));
}
