import { defineList } from '@/components/ui/table/define-list';
import type { Outputs } from '@/server/entry/console/types';
import { superappRoles, teamRoles } from '@/server/tenancy/access/roles';

export const rolesOf = { superapp: superappRoles, team: teamRoles };

export type Member = Outputs['members']['list']['items'][number];

export type MemberPlace = { kind: keyof typeof rolesOf; id: string };

export const memberLists = {
  superapp: defineList({ filters: { role: superappRoles } }),
  team: defineList({ filters: { role: teamRoles } }),
};
