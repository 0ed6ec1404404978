import { defineList } from '@/components/ui/table/define-list';
import { superappRoles, teamRoles } from '@/server/access/roles';

export const rolesOf = { superapp: superappRoles, team: teamRoles };

export type MemberPlace = { kind: keyof typeof rolesOf; id: string };

export const memberLists = {
  superapp: defineList({ filters: { role: superappRoles } }),
  team: defineList({ filters: { role: teamRoles } }),
};
