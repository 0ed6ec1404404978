import { notFound } from 'next/navigation';
import { load } from '@/server/entry/console/prefetch';
import { can, type Permission } from '@/server/tenancy/access/roles';

/** For a page of a superapp: "not found" unless the person holds the permission there. */
export async function loadSuperapp(superappId: string, needs: Permission = 'view') {
  const superapp = await load((trpc) => trpc.superapps.get.queryOptions({ superappId }));
  return can(superapp.roles, needs) ? superapp : notFound();
}

export async function loadTeam(teamId: string, needs: Permission = 'view') {
  const team = await load((trpc) => trpc.teams.get.queryOptions({ teamId }));
  return can(team.roles, needs) ? team : notFound();
}

export function loadProfile() {
  return load((trpc) => trpc.account.profile.queryOptions({}));
}

export async function requirePlatformAdmin(): Promise<void> {
  if (!(await loadProfile()).platformAdmin) notFound();
}
