import { useSuspenseQuery } from '@tanstack/react-query';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import type { Outputs } from '@/server/entry/console/types';
import type { Permission } from '@/server/tenancy/access/roles';

export type ProgramPayments = Outputs['payments']['ofProgram'];

/** It keeps up with decisions and deliveries, which happen elsewhere. */
export function useProgramPayments(appid: string, { follow = false } = {}): ProgramPayments {
  const options = useTRPC().payments.ofProgram.queryOptions(
    { appid },
    { refetchInterval: follow && 5000 },
  );
  return useSuspenseQuery(options).data;
}

export function useProgramRefusal(appid: string, permission: Permission): string | null {
  return useRoleRefusal(useProgram(appid).roles, permission);
}
