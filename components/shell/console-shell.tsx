import type { ReactNode } from 'react';
import { Hydrate, load } from '@/server/console/prefetch';
import { loadProfile, loadSuperapp, loadTeam } from './load-place';
import { PersonalFrame, SuperappFrame, TeamFrame } from './place-frames';
import type { Place } from './places';

/**
 * The sidebar and top bar around a place's pages. Next keeps a layout across navigations, so this
 * guards nothing for them: each page loads, and so authorises, its own data.
 */
export async function ConsoleShell({ place, children }: { place: Place; children: ReactNode }) {
  const [, frame] = await Promise.all([loadProfile(), loadFrame(place, children)]);

  return <Hydrate>{frame}</Hydrate>;
}

async function loadFrame(place: Place, children: ReactNode) {
  if (!('id' in place)) return <PersonalFrame kind={place.kind}>{children}</PersonalFrame>;

  if (place.kind === 'team') {
    await loadTeam(place.id);
    return <TeamFrame teamId={place.id}>{children}</TeamFrame>;
  }

  await Promise.all([
    loadSuperapp(place.id),
    load((trpc) => trpc.superapps.summary.queryOptions({ superappId: place.id })),
  ]);
  return <SuperappFrame superappId={place.id}>{children}</SuperappFrame>;
}

type ProgramShellProps = { superappId: string; teamId: string; children: ReactNode };

/** For what belongs to a team: its members stay in the team, and the staff in the superapp. */
export async function ProgramShell({ superappId, teamId, children }: ProgramShellProps) {
  const { teams } = await loadProfile();

  const place: Place = teams.some((team) => team.id === teamId)
    ? { kind: 'team', id: teamId }
    : { kind: 'superapp', id: superappId };

  return <ConsoleShell place={place}>{children}</ConsoleShell>;
}
