import { z } from 'zod';
import { type Figures, figuresOf, type Selection } from '@/server/analytics/store/read-figures';
import { dayOf, rangeFields, resolveRange, type Span } from '@/server/core/calendar/calendar';
import type { ClickHouse } from '@/server/core/clickhouse/database';
import { idField } from '@/server/core/errors/fields';
import type { Platform } from '@/server/core/platform';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';
import { inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { withStore } from './open-store';
import { timeZoneOf } from './time-zone';
import { audiences } from './vocabulary';

const labelField = z.string().trim().min(1).max(64);

/** For a superapp, which has no versions. */
const segmentFields = {
  platform: z.enum(devicePlatforms).optional(),
  container: labelField.optional(),
  audience: z.enum(audiences).default('all'),
};

export const programSegmentFields = { version: labelField.optional(), ...segmentFields };

const filterFields = { ...rangeFields, ...segmentFields };

/** What a report is about. The same reports serve a program and a whole superapp. */
export interface ReportScope {
  platform: Platform;
  store: ClickHouse;
  superappId: string;
  selection: Selection;
  figures: Figures;
  timeZone: string;
  now: number;
  today: number;
  span: Span;
}

type Filters = z.output<z.ZodObject<typeof filterFields>> & { version?: string };

async function report<Result>(
  platform: Platform,
  { superappId, appid }: { superappId: string; appid?: string },
  filters: Filters,
  read: (scope: ReportScope) => Promise<Result>,
): Promise<Result> {
  const timeZone = await timeZoneOf(platform, superappId);
  const now = platform.clock.now().getTime();
  const today = dayOf(now, timeZone);

  const selection: Selection = {
    kind: appid ? 'program' : 'superapp',
    scope: appid ?? superappId,
    version: filters.version,
    platform: filters.platform,
    container: filters.container,
    onlySignedIn: filters.audience === 'signed_in',
  };
  const span = resolveRange(filters, today);

  return withStore(platform, (store) => {
    const figures = figuresOf(store, selection);
    return read({ platform, store, superappId, selection, figures, timeZone, now, today, span });
  });
}

export function programReport<Result>(read: (scope: ReportScope) => Promise<Result>) {
  return operation({
    input: z.object({ appid: idField, ...rangeFields, ...programSegmentFields }),
    access: onProgram('view'),
    run: ({ platform, program, input }) => report(platform, program, input, read),
  });
}

export function superappReport<Result>(read: (scope: ReportScope) => Promise<Result>) {
  return operation({
    input: z.object({ superappId: idField, ...filterFields }),
    access: inSuperapp('view'),
    run: ({ platform, tenancy, input }) => report(platform, tenancy, input, read),
  });
}
