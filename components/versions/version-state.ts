import { isTakenDown, type Program } from '@/components/programs/use-program';
import type { Outputs } from '@/server/console/types';
import type { VersionStatus } from '@/server/versions/vocabulary';

export type Version = Outputs['versions']['get'];

/** A version's status, with what releases and takedowns have made of an approved one. */
export type VersionState =
  VersionStatus | NonNullable<Version['setback']> | 'staged' | 'live' | 'taken_down' | 'replaced';

type Standing = Pick<Version, 'id' | 'status' | 'live' | 'setback'> &
  ({ wasReleased: boolean } | { releases: { kind: string }[] });

export function stateOf(version: Standing, program: Program): VersionState {
  if (version.live) return isTakenDown(program) ? 'taken_down' : 'live';

  const { rollout } = program;
  if (rollout?.versionId === version.id) return rollout.state === 'halted' ? 'halted' : 'staged';
  if (version.setback) return version.setback;

  const wasReleased =
    'releases' in version
      ? version.releases.some(({ kind }) => kind !== 'stage')
      : version.wasReleased;
  return wasReleased ? 'replaced' : version.status;
}
