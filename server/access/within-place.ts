import { type AnyColumn, eq, type SQL } from 'drizzle-orm';
import type { Place } from './guards';

/** Rows of a team, or of a whole superapp with all its teams. */
export function withinPlace(
  table: { superappId: AnyColumn; teamId: AnyColumn },
  place: Place,
): SQL {
  return place.teamId ? eq(table.teamId, place.teamId) : eq(table.superappId, place.superappId);
}
