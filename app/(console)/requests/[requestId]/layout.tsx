import type { ReactNode } from 'react';
import { loadRequest, type RequestRoute } from '@/components/review/load-request';
import { ConsoleShell } from '@/components/shell/console-shell';
import { CurrentEntry } from '@/components/shell/current-entry';
import { loadProfile } from '@/components/shell/load-place';
import type { Place } from '@/components/shell/places';

export default async function RequestLayout(props: RequestRoute & { children: ReactNode }) {
  const [{ superappId, team, type }, profile] = await Promise.all([
    loadRequest(props),
    loadProfile(),
  ]);

  // Staff stay beside their inbox, even for a request from a team that they are in.
  const place: Place = profile.superapps.some(({ id }) => id === superappId)
    ? { kind: 'superapp', id: superappId }
    : { kind: 'team', id: team.id };

  return (
    <CurrentEntry name={place.kind === 'superapp' && type === 'version' ? 'reviews' : null}>
      <ConsoleShell place={place}>{props.children}</ConsoleShell>
    </CurrentEntry>
  );
}
