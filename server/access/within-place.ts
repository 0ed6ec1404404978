import { type AnyColumn, eq, type SQL } from 'drizzle-orm';
import type { Tenancy } from './authorise';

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
