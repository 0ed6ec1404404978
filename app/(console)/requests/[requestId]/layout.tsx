import type { ReactNode } from 'react';
import { loadRequest, type RequestRoute } from '@/components/review/load-request';
import { ConsoleShell } from '@/components/shell/console-shell';
import { loadProfile } from '@/components/shell/load-place';
import type { Place } from '@/components/shell/places';

export default async function RequestLayout(props: RequestRoute & { children: ReactNode }) {
  const [{ superappId, team }, profile] = await Promise.all([loadRequest(props), loadProfile()]);

  // Staff stay beside their inbox, even for a request from a team that they are in.
  const place: Place = profile.superapps.some(({ id }) => id === superappId)
    ? { kind: 'superapp', id: superappId }
    : { kind: 'team', id: team.id };

  return <ConsoleShell place={place}>{props.children}</ConsoleShell>;
}
