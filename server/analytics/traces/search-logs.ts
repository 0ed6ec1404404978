import { z } from 'zod';
import { ask, questionFields } from '@/server/analytics/explore/question';
import { allOf, ch } from '@/server/core/clickhouse/sql';
import { listFields } from '@/server/core/db/paging';
import { type LogLevel, logLevels } from '@/server/core/telemetry/vocabulary';
import { onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { newestFirst } from './newest-first';
import type { TraceOrigin } from './vocabulary';

type Line = TraceOrigin & { at: number; level: LogLevel; message: string; pageKey: string };

/** A loop may write one line many times in a millisecond, and only their turns tell them apart. */
const tie = ch`bitShiftLeft(toUInt64(turn), 48) + bitShiftRight(sipHash64(launchId, step, level, message), 16)`;

/** Lines that have all the words, in any order and case, at `level` or above. */
export const searchLogs = operation({
  input: z.object({ ...questionFields, ...listFields, level: z.enum(logLevels).optional() }),
  access: onProgram('logs.read'),
  run: (context) =>
    ask(context, 'traces', async ({ store, where }) => {
      const { search = '', level = 'debug' } = context.input;
      const words = search.split(/\s+/).filter(Boolean);
      const paging = newestFirst(tie, context.input);

      return paging.page(
        await store.rows<Line>(ch`
          SELECT at, launchId, version, platform, container, toBool(user != 0) AS signedIn, level, message, ${paging.key}
          FROM traces
          WHERE ${where} AND isLog AND level IN ${logLevels.slice(logLevels.indexOf(level))}
            AND ${allOf(...words.map((word) => ch`positionCaseInsensitiveUTF8(message, ${word}) > 0`))}
            AND ${paging.where}
          ${paging.order}`),
      );
    }),
});
