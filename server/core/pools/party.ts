/**
 * Whom work is done for, from the widest group to the narrowest, such as a superapp and its team.
 * Each level is shared equally among the members of the next, so a superapp gains nothing by having
 * many teams. No party of a pool is also a group of others.
 */
export type Party = readonly string[];

/** A superapp's own work counts as that of one more team. */
export function partyOf({
  superappId,
  teamId,
}: {
  superappId: string;
  teamId?: string | null;
}): Party {
  return [superappId, teamId ?? superappId];
}
