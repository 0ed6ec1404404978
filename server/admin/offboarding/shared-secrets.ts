import { and, desc, eq, inArray, ne } from 'drizzle-orm';
import { merchantKeys } from '@/server/commerce/merchants/tables';
import { appKeys } from '@/server/commerce/payments/tables';
import type { Environment } from '@/server/commerce/payments/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { Queryable } from '@/server/core/db/connect';
import type { Tenancy } from '@/server/tenancy/access/authorise';
import type { Permission } from '@/server/tenancy/access/roles';
import { withinPlace } from '@/server/tenancy/access/within-place';
import { auditLog } from '@/server/tenancy/audit/tables';
import type { AuditAction } from '@/server/tenancy/audit/vocabulary';
import type { SharedSecretKind } from '@/server/tenancy/credentials/vocabulary';
import { isActive } from '@/server/tenancy/keys/key-life';
import type { KeySeries } from '@/server/tenancy/keys/rotation';
import { appSecrets, superappKeys } from '@/server/tenancy/keys/tables';

type AuditRow = typeof auditLog.$inferSelect;

interface Source {
  kind: SharedSecretKind;
  actions: AuditAction[];
  /** For actions that make a key in either environment. */
  env?: Environment;
  permission: Permission;
  /** The page where it is replaced. */
  path(row: AuditRow): string;
  /** Whether what the row recorded is still in effect. */
  isInEffect(db: Queryable, row: AuditRow, now: Date): Promise<boolean>;
}

/** A key is stored at the same instant as the audit row that tells of it. */
function keyStillWorks(table: KeySeries['table'], holder: (row: AuditRow) => KeySeries['where']) {
  return async (db: Queryable, row: AuditRow, now: Date) => {
    const keys = await db
      .select({ endsAt: table.endsAt, ended: table.ended })
      .from(table)
      .where(and(holder(row), eq(table.createdAt, row.at)));
    return keys.some((key) => isActive(key, now));
  };
}

const urlIn = (values: AuditRow['after']) => values?.url ?? values?.refundNotifyUrl ?? null;

/** Whether it is the last change of the address, or of the keys that go with it. */
async function isLatestSetting(db: Queryable, row: AuditRow) {
  const place = row.appid
    ? eq(auditLog.appid, row.appid)
    : eq(auditLog.superappId, row.superappId ?? '');
  const changes = await db
    .select()
    .from(auditLog)
    .where(and(place, eq(auditLog.action, row.action)))
    .orderBy(desc(auditLog.at), desc(auditLog.id));

  const latest = changes.find(
    ({ before, after }) => after?.secretsChanged || urlIn(after) !== urlIn(before),
  );
  return latest?.id === row.id && urlIn(row.after) !== null;
}

const inProgram = (page: string) => (row: AuditRow) => paths.program(row.appid ?? '') + page;
const inSuperapp = (page: string) => (row: AuditRow) => paths.superapp(row.superappId ?? '') + page;

function appKeySource(kind: SharedSecretKind, env: Environment): Source {
  return {
    kind,
    actions: ['app_key.create', 'app_key.rotate'],
    env,
    permission: 'program.keys',
    path: inProgram('/payments/keys'),
    isInEffect: keyStillWorks(appKeys, (row) =>
      and(eq(appKeys.appid, row.appid ?? ''), eq(appKeys.env, env)),
    ),
  };
}

const sources: Source[] = [
  {
    kind: 'app_secret',
    actions: ['secret.create', 'secret.rotate'],
    permission: 'program.keys',
    path: inProgram('/development/keys'),
    isInEffect: keyStillWorks(appSecrets, (row) => eq(appSecrets.appid, row.appid ?? '')),
  },
  appKeySource('app_key', 'live'),
  appKeySource('sandbox_app_key', 'sandbox'),
  {
    kind: 'merchant_key',
    actions: ['merchant.create_key'],
    permission: 'program.keys',
    path: inProgram('/payments/keys'),
    isInEffect: keyStillWorks(merchantKeys, (row) => eq(merchantKeys.teamId, row.teamId ?? '')),
  },
  {
    kind: 'superapp_key',
    actions: ['key.create', 'key.rotate'],
    permission: 'superapp.keys',
    path: inSuperapp('/keys'),
    // Nobody is shown the private half of a bundle key.
    isInEffect: keyStillWorks(superappKeys, (row) =>
      and(eq(superappKeys.id, row.targetId), ne(superappKeys.purpose, 'bundle')),
    ),
  },
  {
    kind: 'push',
    actions: ['push.configure'],
    permission: 'program.keys',
    path: inProgram('/development/push'),
    isInEffect: isLatestSetting,
  },
  {
    kind: 'goods_delivery',
    actions: ['payment.configure_delivery'],
    permission: 'program.keys',
    path: inProgram('/payments'),
    isInEffect: isLatestSetting,
  },
  {
    kind: 'refund_url',
    actions: ['payment.configure_standard'],
    permission: 'program.keys',
    path: inProgram('/payments'),
    isInEffect: isLatestSetting,
  },
  {
    kind: 'backend',
    actions: ['backend.update'],
    permission: 'superapp.keys',
    path: inSuperapp('/backend'),
    isInEffect: isLatestSetting,
  },
];

export interface SharedSecret extends Tenancy {
  id: string;
  kind: SharedSecretKind;
  name: string;
  path: string;
  /** What it takes to make or replace it. */
  permission: Permission;
}

/**
 * The keys that a person was shown and the backend addresses that they set, as far as these are
 * still in effect. Ending one would stop logins or payments, so its holders are asked to replace it.
 */
export async function findSharedSecrets(
  db: Queryable,
  personId: string,
  place: Tenancy,
  now: Date,
) {
  const rows = await db
    .select()
    .from(auditLog)
    .where(
      and(
        withinPlace(auditLog, place),
        eq(auditLog.actorId, personId),
        inArray(
          auditLog.action,
          sources.flatMap(({ actions }) => actions),
        ),
      ),
    )
    .orderBy(auditLog.at);

  const secrets: SharedSecret[] = [];
  for (const row of rows) {
    const source = sources.find(
      ({ actions, env }) => actions.includes(row.action) && (!env || env === row.after?.env),
    );
    if (!source || !(await source.isInEffect(db, row, now))) continue;

    const { id, teamId, targetName: name } = row;
    const { kind, permission } = source;
    secrets.push({
      id,
      kind,
      name,
      path: source.path(row),
      permission,
      superappId: place.superappId,
      teamId,
    });
  }
  return secrets;
}
