import { isTakenDown, type Program } from '@/components/programs/use-program';
import type { Outputs } from '@/server/console/types';
import type { VersionStatus } from '@/server/versions/vocabulary';

export type Version = Outputs['versions']['get'];

/** A version's status, with what releases and takedowns have made of an approved one. */
export type VersionState = VersionStatus | 'live' | 'taken_down' | 'replaced';

type Standing = { status: VersionStatus; live: boolean } & (
  | { wasReleased: boolean }
  | { releases: unknown[] }
);

export function stateOf(version: Standing, program: Program): VersionState {
  if (version.live) return isTakenDown(program) ? 'taken_down' : 'live';

  const wasReleased = 'releases' in version ? version.releases.length > 0 : version.wasReleased;
  return wasReleased ? 'replaced' : version.status;
}
