import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';

export function usePaymentSettings(superappId: string) {
  return useSuspenseQuery(useTRPC().payments.settings.queryOptions({ superappId })).data;
}

/** Why the viewer may not change the superapp's payments; null if they may. */
export function useManageRefusal(superappId: string) {
  return useRoleRefusal(useSuperapp(superappId).roles, 'payment.manage');
}
