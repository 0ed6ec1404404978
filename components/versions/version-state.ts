import { isTakenDown, type Program } from '@/components/programs/use-program';
import type { Outputs } from '@/server/console/types';
import type { VersionStatus } from '@/server/versions/vocabulary';

export type Version = Outputs['versions']['get'];

/** A version's status, with what releases and takedowns have made of an approved one. */
export type VersionState = VersionStatus | 'staged' | 'halted' | 'live' | 'taken_down' | 'replaced';

type Standing = { id: string; status: VersionStatus; live: boolean } & (
  | { wasReleased: boolean }
  | { releases: { kind: string }[] }
);

export function stateOf(version: Standing, program: Program): VersionState {
  if (version.live) return isTakenDown(program) ? 'taken_down' : 'live';

  const { rollout } = program;
  if (rollout?.versionId === version.id) return rollout.state === 'halted' ? 'halted' : 'staged';

  const wasReleased =
    'releases' in version
      ? version.releases.some(({ kind }) => kind !== 'stage')
      : version.wasReleased;
  return wasReleased ? 'replaced' : version.status;
}
