import type { Profile } from '@/components/tenancy/account/use-profile';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import type { Role } from '@/server/tenancy/access/roles';

export type Workspace =
  { kind: 'superapp' | 'team'; id: string } | { kind: 'platform' } | { kind: 'account' };

export type OpenProgram = Pick<Outputs['programs']['get'], 'appid' | 'name' | 'kind'>;

export type Whereabouts = Workspace & {
  /** The sidebar's current entry, for a page whose address does not tell. */
  entry?: 'reviews';
  /** The program that the page belongs to. */
  program?: OpenProgram;
};

export type PlaceKind = Workspace['kind'];

export const lastPlaceCookie = 'atrium-place';

export function placePath(place: Workspace): string {
  return 'id' in place ? paths[place.kind](place.id) : paths[place.kind];
}

/** A reviewer has no use for the overview: their home is the queue. */
export function startsAtQueue(roles: readonly Role[]): boolean {
  return roles.includes('reviewer');
}

/** The place that the person used last if they still belong to it, else their first. */
export function homePath(profile: Profile, lastPlaceId: string | undefined): string | null {
  const places = [
    ...profile.superapps.map(({ id }) => ({ kind: 'superapp' as const, id })),
    ...profile.teams.map(({ id }) => ({ kind: 'team' as const, id })),
  ];

  const home = places.find(({ id }) => id === lastPlaceId) ?? places[0];
  if (home) return placePath(home);

  return profile.platformAdmin ? paths.platform : null;
}
