import type { Sql } from 'postgres';
import type { Scene } from '../analytics/scene';

export const programCount = 10_000;
const orderCount = 1_000_000;
const teamCount = 500;

/** The AppID of one of the copies, by its number from 1. */
export const appidOf = (number: number) => `mp${String(number).padStart(16, '0')}`;

const appid = `'mp' || lpad(n::text, 16, '0')`;
const team = `'team_' || n % ${teamCount}`;

/** Copies the rows that `where` finds once for each `n`, with some columns replaced by SQL. */
async function multiply(
  sql: Sql,
  table: string,
  where: string,
  count: number,
  changes: Record<string, string>,
) {
  const columns = await sql<{ name: string }[]>`
    select attname as name from pg_attribute
    where attrelid = ${table}::regclass and attnum > 0 and not attisdropped and attgenerated = ''`;
  const names = columns.map(({ name }) => name);

  await sql.unsafe(`
    insert into ${table} (${names.map((name) => `"${name}"`)})
    select ${names.map((name) => changes[name] ?? `"${name}"`)}
    from ${table}, generate_series(1, ${count}) n where ${where}`);
}

/** Each is the busy program over again: six versions, five releases, and one staged for every tenth. */
async function addPrograms(sql: Sql, scene: Scene) {
  const isBusy = `appid = '${scene.appid}'`;
  const own = (column: string) => `${column} || '-' || n`;

  await multiply(sql, 'teams', `id = (select team_id from programs where ${isBusy})`, teamCount, {
    id: team,
    name: `'Team ' || n`,
  });
  await multiply(sql, 'programs', isBusy, programCount, {
    appid,
    team_id: team,
    name: `'Program ' || md5(n::text)`,
    live_version_id: own('live_version_id'),
    created_at: `created_at - n * interval '1 hour'`,
  });
  await multiply(sql, 'versions', isBusy, programCount, { id: own('id'), appid });
  await multiply(sql, 'requests', isBusy, programCount, {
    id: own('id'),
    appid,
    team_id: team,
    subject_id: own('subject_id'),
  });
  await multiply(sql, 'audit_log', isBusy, programCount, { id: own('id'), appid, team_id: team });
  await multiply(sql, 'released_bundles', isBusy, programCount, { appid });

  const ofRelease = { id: own('id'), appid, version_id: own('version_id') };
  await multiply(
    sql,
    'releases',
    `${isBusy} and (kind <> 'stage' or n % 10 = 0)`,
    programCount,
    ofRelease,
  );
  await multiply(sql, 'rollouts', `${isBusy} and n % 10 = 0`, programCount, ofRelease);
}

/** A year of paid orders with their ledger entries. Half are one program's, and one in 1,000 is refunded. */
async function addOrders(sql: Sql, { superappId }: Scene, merchantId: string) {
  await sql.begin(async (tx) => {
    // The entries are made to balance, so the trigger that checks each is spared.
    await tx`set local session_replication_role = replica`;

    await tx.unsafe(
      `insert into orders (id, superapp_id, team_id, appid, merchant_id, kind, env, series, out_trade_no, openid,
        description, list_price, amount, currency, status, transaction_id, created_at, expires_at, paid_at, updated_at)
      select 'ord_' || lpad(number::text, 12, '0'), $1, ${team}, ${appid}, $2, 'game_item', 'live', 'bench', 'T' || number,
        'o' || number % 200000, 'Gem', 199, 199, 'USD', case when number % 1000 = 0 then 'refunded' else 'delivered' end,
        'X' || number, at, at, at, at
      from generate_series(1, ${orderCount}) number,
        lateral (select case when number % 2 = 0 then 1 else 1 + number / 2 % ${programCount} end as n) program,
        lateral (select now() - (${orderCount} - number) * interval '31 seconds' as at) time`,
      [superappId, merchantId],
    );

    await tx`
      insert into ledger_entries (id, journal_id, kind, account, amount, currency, superapp_id, team_id, appid,
        merchant_id, order_id, at, day)
      select id || account, id, 'sale', account, share, currency, superapp_id, team_id, appid, merchant_id, id,
        paid_at, paid_at::date
      from orders, (values ('channel', 199), ('merchant', -169), ('commission', -30)) shares (account, share)`;
  });
}

export async function populate(scene: Scene, merchantId: string): Promise<void> {
  const sql = scene.platform.db.$client;

  await addPrograms(sql, scene);
  await addOrders(sql, scene, merchantId);
  await sql`vacuum analyze`;
  await sql`checkpoint`;
}
