'use client';

import { Lock } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import type { Permission } from '@/server/tenancy/access/roles';
import { useProgram } from './use-program';
import { useRoleRefusal } from './use-role-refusal';

type Props = { appid: string; permission: Permission; children: ReactNode };

/** Shows its children to those who hold the permission, and tells the others which role has it. */
export function NeedsRole({ appid, permission, children }: Props) {
  const t = useTranslations('programs');
  const refusal = useRoleRefusal(useProgram(appid).roles, permission);
  if (!refusal) return children;

  return (
    <Card flush>
      <EmptyState icon={<Lock />} title={t('closedPage')} description={refusal} />
    </Card>
  );
}
