import { lt, sql } from 'drizzle-orm';
import { saveOccurrences } from '@/server/analytics/store/occurrences';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import type { Queryable } from '@/server/core/db/connect';
import { prepared } from '@/server/core/db/prepared';
import { enqueue } from '@/server/core/db/queue';
import { given } from '@/server/core/db/unnest';
import type { Batch, DeviceEvent, Failure } from '@/server/core/telemetry/events';
import { other } from '@/server/core/telemetry/vocabulary';
import { readReleaseOrder } from '@/server/publishing/releases/release-order';
import { partyOfProgram } from '@/server/tenancy/programs/party-of-program';
import { GroupIndex, type Identified } from './group-index';
import { identifyFailure } from './identify-failure';
import { type CrashGroup, crashGroups } from './tables';

type Report = Identified & { batch: Batch };
type Filed = Report & { crashId: string };

/** By order of release, since a hotfix may have a lower number than what it follows. */
type IsNewer = (version: string, than: string) => boolean;

const isFailure = (event: DeviceEvent): event is Failure =>
  event.type === 'crash' || event.type === 'error';

function isRegression(group: CrashGroup, event: Failure, isNewer: IsNewer): boolean {
  const { resolvedAt, resolvedAfterVersion } = group;

  if (resolvedAfterVersion) return isNewer(event.version, resolvedAfterVersion);
  return resolvedAt !== null && event.at > resolvedAt.getTime();
}

const plusOne = (count: number) => Math.min(count + 1, 2 ** 31 - 1);

function countIn(group: CrashGroup, { event, isSignedIn }: Report, isNewer: IsNewer): void {
  const { at, version, message, stack } = event;

  // What anyone could have sent gives way to the first failure of a user.
  if (isSignedIn && group.signedInEvents === 0) {
    Object.assign(group, { firstVersion: version, lastVersion: version, message, stack });
  }
  group.events = plusOne(group.events);
  if (isSignedIn) group.signedInEvents = plusOne(group.signedInEvents);

  if (at < group.firstAt.getTime()) group.firstAt = new Date(at);
  if (at > group.lastAt.getTime()) group.lastAt = new Date(at);

  // Nor can it reopen a group that users have, which would alert the team, or replace its sample.
  if (!isSignedIn && group.signedInEvents > 0) return;

  if (group.status === 'resolved' && isRegression(group, event, isNewer))
    group.status = 'regressed';

  if (version === other) return;
  if (group.firstVersion === other || isNewer(group.firstVersion, version)) {
    group.firstVersion = version;
  }
  if (isNewer(version, group.lastVersion)) {
    Object.assign(group, { lastVersion: version, message, stack });
  }
}

const sampleOf = ({ lastVersion, stack }: CrashGroup) => `${lastVersion} ${stack}`;

async function fileReports(tx: Queryable, appid: string, reports: Report[]): Promise<Filed[]> {
  const [index, order] = await Promise.all([
    GroupIndex.load(tx, appid, reports),
    readReleaseOrder(tx, appid),
  ]);
  const isNewer: IsNewer = (version, than) => (order.get(version) ?? 0) > (order.get(than) ?? 0);

  const filed: Filed[] = [];
  for (const report of reports) {
    const group = await index.groupOf(report);

    countIn(group, report, isNewer);
    filed.push({ ...report, crashId: group.id });
  }

  const { stored, groups } = index;
  await saveGroups(tx, groups);

  const resolved = new Set(
    stored.filter(({ status }) => status === 'resolved').map(({ id }) => id),
  );
  for (const { id, status } of groups) {
    if (resolved.has(id) && status === 'regressed')
      await enqueue(tx, 'tell_regression', { crashId: id });
  }

  const samples = new Map(stored.map((group) => [group.id, sampleOf(group)]));
  const resampled = groups.filter((group) => samples.get(group.id) !== sampleOf(group));
  const party = resampled.length > 0 ? await partyOfProgram(tx, appid) : [];

  for (const { id } of resampled) {
    await enqueue(tx, 'resolve_stack', { crashId: id }, { party, key: `stack ${id}` });
  }
  return filed;
}

async function saveGroups(tx: Queryable, groups: CrashGroup[]) {
  await prepared(tx).execute(sql`
    insert into crash_groups (id, appid, fingerprint, sites, kind, status, events,
      signed_in_events, devices, first_at, last_at, first_version, last_version, message, stack)
    select id, appid, fingerprint, sites::jsonb, kind, status, events, signed_in_events, 0,
      first_at::timestamptz, last_at::timestamptz, first_version, last_version, message, stack
    from ${given(groups, {
      id: ['text', (group) => group.id],
      appid: ['text', (group) => group.appid],
      fingerprint: ['text', (group) => group.fingerprint],
      sites: ['text', (group) => JSON.stringify(group.sites)],
      kind: ['text', (group) => group.kind],
      status: ['text', (group) => group.status],
      events: ['int', (group) => group.events],
      signed_in_events: ['int', (group) => group.signedInEvents],
      first_at: ['text', (group) => group.firstAt.toISOString()],
      last_at: ['text', (group) => group.lastAt.toISOString()],
      first_version: ['text', (group) => group.firstVersion],
      last_version: ['text', (group) => group.lastVersion],
      message: ['text', (group) => group.message],
      stack: ['text', (group) => group.stack],
    })}
    on conflict (id) do update set
      fingerprint = excluded.fingerprint, sites = excluded.sites,
      status = excluded.status, events = excluded.events, signed_in_events = excluded.signed_in_events,
      first_at = excluded.first_at, last_at = excluded.last_at,
      first_version = excluded.first_version, last_version = excluded.last_version,
      message = excluded.message, stack = excluded.stack,
      frames = case
        when (crash_groups.last_version, crash_groups.stack) = (excluded.last_version, excluded.stack)
        then crash_groups.frames end`);
}

async function countDevicesAndDays(tx: Queryable, filed: Filed[]) {
  await prepared(tx).execute(sql`
    with reports as (
      select * from ${given(filed, {
        crash_id: ['text', (one) => one.crashId],
        device: ['uuid', (one) => one.batch.device],
        day: ['int', (one) => one.event.day],
        version: ['text', (one) => one.event.version],
        platform: ['text', (one) => one.batch.platform],
      })}
    ), days as (
      insert into crash_days as stored (crash_id, day, version, platform, events)
      select crash_id, day, version, platform, count(*) from reports group by 1, 2, 3, 4
      on conflict (crash_id, day, version, platform)
      do update set events = stored.events + excluded.events
    ), added as (
      insert into crash_devices (crash_id, device) select crash_id, device from reports
      on conflict do nothing
      returning crash_id
    )
    update crash_groups set devices = devices + counted.added
    from (select crash_id, count(*) as added from added group by 1) counted
    where id = counted.crash_id`);
}

/** Files the crashes and errors among new events. The caller passes each once, and one caller at a time. */
export async function recordCrashes(
  tx: Queryable,
  store: ClickHouse,
  batches: Batch[],
  now: number,
): Promise<void> {
  const reports = new Map<string, Report[]>();

  for (const batch of batches) {
    for (const event of batch.events.filter(isFailure)) {
      const own = reports.get(batch.appid) ?? [];
      own.push({ batch, event, identity: identifyFailure(event), isSignedIn: Boolean(batch.user) });
      reports.set(batch.appid, own);
    }
  }

  const filed: Filed[][] = [];
  for (const [appid, own] of reports) filed.push(await fileReports(tx, appid, own));
  if (filed.length === 0) return;

  await countDevicesAndDays(tx, filed.flat());
  await saveOccurrences(store, filed.flat(), now);
}

export async function expireCrashes(db: Queryable, lastSeenBefore: Date): Promise<void> {
  await db.delete(crashGroups).where(lt(crashGroups.lastAt, lastSeenBefore));
}
