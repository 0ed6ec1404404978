import { z } from 'zod';
import { dayOf, rangeFields, resolveRange, type Span } from '@/server/core/calendar/calendar';
import { idField } from '@/server/core/errors/fields';
import type { Platform } from '@/server/core/platform';
import { devicePlatforms } from '@/server/core/telemetry/vocabulary';
import { inSuperapp, onProgram } from '@/server/tenancy/access/guards';
import { operation } from '@/server/tenancy/access/operation';
import { type Figures, figuresOf, type Selection } from './store';
import { timeZoneOf } from './time-zone';

const labelField = z.string().trim().min(1).max(64);

const filterFields = {
  ...rangeFields,
  platform: z.enum(devicePlatforms).optional(),
  container: labelField.optional(),
};

/** What a report is about. The same reports serve a program and a whole superapp. */
export interface ReportScope {
  platform: Platform;
  superappId: string;
  selection: Selection;
  figures: Figures;
  timeZone: string;
  now: number;
  today: number;
  span: Span;
}

type Filters = z.output<z.ZodObject<typeof filterFields>> & { version?: string };

async function scopeOf(
  platform: Platform,
  { superappId, appid }: { superappId: string; appid?: string },
  filters: Filters,
): Promise<ReportScope> {
  const timeZone = await timeZoneOf(platform, superappId);
  const now = platform.clock.now().getTime();
  const today = dayOf(now, timeZone);

  const selection: Selection = {
    kind: appid ? 'program' : 'superapp',
    scope: appid ?? superappId,
    version: filters.version,
    platform: filters.platform,
    container: filters.container,
  };
  const figures = figuresOf(platform.db, selection);
  const span = resolveRange(filters, today);

  return { platform, superappId, selection, figures, timeZone, now, today, span };
}

export function programReport<Result>(read: (scope: ReportScope) => Promise<Result>) {
  return operation({
    input: z.object({ appid: idField, version: labelField.optional(), ...filterFields }),
    access: onProgram('view'),
    run: async ({ platform, program, input }) => read(await scopeOf(platform, program, input)),
  });
}

export function superappReport<Result>(read: (scope: ReportScope) => Promise<Result>) {
  return operation({
    input: z.object({ superappId: idField, ...filterFields }),
    access: inSuperapp('view'),
    run: async ({ platform, tenancy, input }) => read(await scopeOf(platform, tenancy, input)),
  });
}
