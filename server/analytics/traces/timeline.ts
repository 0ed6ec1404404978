import { z } from 'zod';
import { supportCodeOf } from '@/runtime/shared/support-code';
import { askInTurn } from '@/server/analytics/explore/question';
import { keptDays } from '@/server/analytics/store/limits';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { ch } from '@/server/core/clickhouse/sql';
import { DAY } from '@/server/core/clock';
import { idField, pastedField } from '@/server/core/errors/fields';
import { because } from '@/server/core/errors/parse-input';
import { found } from '@/server/core/errors/refusal';
import type { Platform } from '@/server/core/platform';
import type { LogLevel, StartKind } from '@/server/core/telemetry/vocabulary';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { maxTimelineEvents, type TimelineEvent, type TraceOrigin } from './vocabulary';

type Texts = 'source' | 'path' | 'message' | 'stack' | 'name' | 'method' | 'host' | 'error';

type Row = TraceOrigin &
  Record<Texts, string> &
  Record<'at' | 'durationMs' | 'scene' | 'status', number> & {
    type: TimelineEvent['type'];
    start: StartKind;
    level: LogLevel;
    data: Record<string, string>;
  };

function describe(row: Row): TimelineEvent {
  const { type, durationMs, path, message } = row;
  const at = new Date(row.at);

  switch (type) {
    case 'launch': {
      const [start, kind] = [row.start === 'warm' ? 'warm' : 'cold', row.start] as const;
      const [scene, source] = [row.scene || null, row.source || null];
      return { type, at, start, kind, durationMs, scene, source, path: path || null };
    }
    case 'page':
      return { type, at, path };
    case 'session':
      return { type, at, durationMs };
    case 'custom': {
      const data = Object.entries(row.data).map(([name, json]) => [name, JSON.parse(json)]);
      return { type, at, name: row.name, data: Object.fromEntries(data) };
    }
    case 'log':
      return { type, at, level: row.level, message };
    case 'request': {
      const { method, host, status } = row;
      return { type, at, method, host, path, status, durationMs, error: row.error || null };
    }
    default:
      return { type, at, message, stack: row.stack };
  }
}

/** They are deleted a day at a time, and hidden to the millisecond. */
export const isUnexpired = ({ clock }: Platform) =>
  ch`at > ${clock.now().getTime() - keptDays.traces * DAY}`;

/** The program's traces whose launch id lies between two. */
const tracesOf = (platform: Platform, appid: string, [first, last]: [string, string]) => ch`
  traces WHERE appid = ${appid} AND isLog IN (false, true) AND ${isUnexpired(platform)}
    AND toUInt128(launchId) BETWEEN toUInt128(toUUID(${first})) AND toUInt128(toUUID(${last}))`;

/** Within one millisecond, a launch is first, and what ends it is last. */
const rank = ch`transform(type, ['launch', 'page', 'error', 'crash', 'session'], [0, 1, 3, 4, 5], 2)`;

export async function readTimeline(
  platform: Platform,
  store: ClickHouse,
  appid: string,
  launchId: string,
) {
  const rows = await store.rows<Row>(ch`
    SELECT * EXCEPT (user, step, arrived), toBool(user != 0) AS signedIn
    FROM ${tracesOf(platform, appid, [launchId, launchId])}
    ORDER BY at DESC, ${rank} DESC, step DESC, turn DESC LIMIT ${maxTimelineEvents + 1}`);

  const shown = rows.slice(0, maxTimelineEvents).reverse();
  const [first] = shown;
  if (!first) return undefined;

  return {
    launchId,
    supportCode: supportCodeOf(launchId),
    version: first.version,
    platform: first.platform,
    container: first.container,
    signedIn: shown.some(({ signedIn }) => signedIn),
    isCut: rows.length > shown.length,
    events: shown.map(describe),
  };
}

export const getLaunch = operation({
  input: z.object({ appid: idField, launchId: z.guid().toLowerCase() }),
  access: onProgram('logs.read'),
  run: ({ platform, program, input }) =>
    askInTurn(platform, program, async (store) =>
      found(await readTimeline(platform, store, program.appid, input.launchId)),
    ),
});

/** As it may be typed from a call: in any case, with any separators, and with O for 0 and I or L for 1. */
const supportCodeField = pastedField
  .max(100)
  .toLowerCase()
  .overwrite((text) =>
    text
      .replace(/[\s\p{Pd}]/gu, '')
      .replaceAll('o', '0')
      .replace(/[il]/g, '1'),
  )
  .refine((text) => /^([\da-f]{12}|[\da-f]{32})$/.test(text), because('bad_support_code'));

const asUuid = (digits: string) => digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');

/** The launches with a support code, or with a whole id. Two share a code only by rare chance. */
export const findLaunches = operation({
  input: z.object({ appid: idField, code: supportCodeField }),
  access: onProgram('logs.read'),
  run: ({ platform, program, input: { code } }) =>
    askInTurn(platform, program, async (store) => {
      const ids: [string, string] = [asUuid(code.padEnd(32, '0')), asUuid(code.padEnd(32, 'f'))];

      const rows = await store.rows<TraceOrigin & { firstAt: number; crashed: boolean }>(ch`
        SELECT launchId, min(at) AS firstAt, any(version) AS version, any(platform) AS platform,
          any(container) AS container, toBool(max(user != 0)) AS signedIn,
          toBool(max(type = 'crash')) AS crashed
        FROM ${tracesOf(platform, program.appid, ids)}
        GROUP BY launchId ORDER BY signedIn DESC, firstAt DESC LIMIT 10`);

      return {
        items: rows.map(({ firstAt, ...launch }) => ({ ...launch, at: new Date(firstAt) })),
      };
    }),
});
