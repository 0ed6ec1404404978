import { useSuspenseQuery } from '@tanstack/react-query';
import { useProgram } from '@/components/programs/use-program';
import { useRoleRefusal } from '@/components/programs/use-role-refusal';
import { useTRPC } from '@/components/trpc/client';
import type { Permission } from '@/server/access/roles';
import type { Outputs } from '@/server/console/types';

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
