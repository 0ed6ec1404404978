import { type AnyColumn, and, eq, isNull, type SQL } from 'drizzle-orm';
import type { Tenancy } from './authorise';
import type { Place } from './guards';

/** Rows of a team, or of a whole superapp with all its teams. */
export function withinPlace(
  table: { superappId: AnyColumn; teamId: AnyColumn },
  place: Tenancy,
): SQL {
  return place.teamId ? eq(table.teamId, place.teamId) : eq(table.superappId, place.superappId);
}

/** The same, or the rows of one program. */
export function withinScope(
  table: { superappId: AnyColumn; teamId: AnyColumn; appid: AnyColumn },
  scope: Tenancy,
): SQL {
  return scope.appid ? eq(table.appid, scope.appid) : withinPlace(table, scope);
}

/** Rows of exactly this place: a superapp's own members do not include those of its teams. */
export function ofPlace(
  table: Record<'superappId' | 'teamId', AnyColumn>,
  place: Pick<Place, 'superappId' | 'teamId'>,
) {
  return and(
    eq(table.superappId, place.superappId),
    place.teamId ? eq(table.teamId, place.teamId) : isNull(table.teamId),
  );
}
