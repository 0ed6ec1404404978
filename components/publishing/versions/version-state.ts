import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import type { Outputs } from '@/server/entry/console/types';
import type { VersionStatus } from '@/server/publishing/versions/vocabulary';

export type Version = Outputs['versions']['get'];

/** A version's status, with what releases and takedowns have made of an approved one. */
export type VersionState =
  VersionStatus | NonNullable<Version['setback']> | 'staged' | 'live' | 'taken_down' | 'replaced';

type VersionFacts = Pick<Version, 'id' | 'status' | 'live' | 'setback'> &
  ({ wasReleased: boolean } | { releases: { kind: string }[] });

/** A stage does not count: only what everyone has had is a way back. */
export function wasLive(version: VersionFacts): boolean {
  return 'releases' in version
    ? version.releases.some(({ kind }) => kind !== 'stage')
    : version.wasReleased;
}

export function stateOf(version: VersionFacts, program: Program): VersionState {
  if (version.live) return isTakenDown(program) ? 'taken_down' : 'live';

  const { rollout } = program;
  if (rollout?.versionId === version.id) return rollout.state === 'halted' ? 'halted' : 'staged';
  if (version.setback) return version.setback;
  return wasLive(version) ? 'replaced' : version.status;
}
