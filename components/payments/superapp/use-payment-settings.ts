import { useSuspenseQuery } from '@tanstack/react-query';
import { useRoleRefusal } from '@/components/programs/use-role-refusal';
import { useSuperapp } from '@/components/superapps/use-superapp';
import { useTRPC } from '@/components/trpc/client';

export function usePaymentSettings(superappId: string) {
  return useSuspenseQuery(useTRPC().payments.settings.queryOptions({ superappId })).data;
}

/** Why the viewer may not change the superapp's payments; null if they may. */
export function useManageRefusal(superappId: string) {
  return useRoleRefusal(useSuperapp(superappId).roles, 'payment.manage');
}
