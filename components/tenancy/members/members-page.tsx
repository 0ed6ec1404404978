import type { SearchParams } from '@/components/core/route-props';
import { Hydrate, prefetch } from '@/server/entry/console/prefetch';
import { can, type Role } from '@/server/tenancy/access/roles';
import { type MemberPlace, memberLists } from './member-list';
import { MembersView } from './members-view';

type Props = { place: MemberPlace; roles: readonly Role[]; searchParams: SearchParams };

/** The members page of a superapp or a team. */
export async function MembersPage({ place, roles, searchParams }: Props) {
  const placeId = place.id;
  const input = memberLists[place.kind].parse(searchParams);
  const manages = can(roles, 'members.manage');

  await Promise.all([
    prefetch((trpc) => trpc.members.list.queryOptions({ placeId, ...input })),
    manages && prefetch((trpc) => trpc.members.invitations.queryOptions({ placeId })),
  ]);

  return (
    <Hydrate>
      <MembersView place={place} manages={manages} />
    </Hydrate>
  );
}
