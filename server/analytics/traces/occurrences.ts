import { z } from 'zod';
import { onCrash } from '@/server/analytics/crashes/manage-crashes';
import { askInTurn } from '@/server/analytics/explore/question';
import { programSegmentFields } from '@/server/analytics/usage/report-scope';
import { allOf, ch, equals } from '@/server/core/clickhouse/sql';
import { listFields } from '@/server/core/db/paging';
import { idField } from '@/server/core/errors/fields';
import { found } from '@/server/core/errors/refusal';
import { operation } from '@/server/tenancy/access/operation';
import { newestFirst } from './newest-first';
import { isUnexpired, readTimeline } from './timeline';
import type { TraceOrigin } from './vocabulary';

type Occurrence = TraceOrigin & { id: string; at: number; message: string };

const columns = ch`id, at, launchId, version, platform, container, toBool(user != 0) AS signedIn, message`;

/** A crash group's single failures, newest first. */
export const listOccurrences = operation({
  input: z.object({
    crashId: idField,
    ...programSegmentFields,
    cursor: listFields.cursor,
    limit: listFields.limit,
  }),
  access: onCrash('logs.read'),
  run: ({ platform, program, crash, input }) =>
    askInTurn(platform, program, async (store) => {
      const paging = newestFirst(ch`sipHash64(id)`, input);
      const where = allOf(
        equals('crashId', crash.id),
        isUnexpired(platform),
        equals('version', input.version),
        equals('platform', input.platform),
        equals('container', input.container),
        input.audience === 'signed_in' && ch`user != 0`,
      );

      return paging.page(
        await store.rows<Occurrence & { pageKey: string }>(ch`
          SELECT DISTINCT ${columns}, ${paging.key} FROM occurrences
          WHERE ${where} AND ${paging.where} ${paging.order}`),
      );
    }),
});

/** One failure, with all that its launch did up to it. */
export const getOccurrence = operation({
  input: z.object({ crashId: idField, occurrenceId: z.guid().toLowerCase() }),
  access: onCrash('logs.read'),
  run: ({ platform, program, crash, input }) =>
    askInTurn(platform, program, async (store) => {
      const [row] = await store.rows<Occurrence>(ch`
        SELECT ${columns} FROM occurrences
        WHERE crashId = ${crash.id} AND id = ${input.occurrenceId} AND ${isUnexpired(platform)} LIMIT 1`);

      const { at, ...occurrence } = found(row);
      const { supportCode, events } = found(
        await readTimeline(platform, store, program.appid, occurrence.launchId),
      );
      return {
        ...occurrence,
        at: new Date(at),
        supportCode,
        events: events.filter((event) => event.at.getTime() <= at && event.type !== 'session'),
      };
    }),
});
