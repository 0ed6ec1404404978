'use client';

import { Lock } from 'lucide-react';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Card } from '@/components/ui/card';
import { EmptyState } from '@/components/ui/empty-state';
import { can } from '@/server/tenancy/access/roles';

/** Shows what single users did to those who may read it, and tells the others who may. */
export function NeedsLogs({ appid, children }: { appid: string; children: ReactNode }) {
  const t = useTranslations('logs');
  if (can(useProgram(appid).roles, 'logs.read')) return children;

  return (
    <Card flush>
      <EmptyState icon={<Lock />} title={t('closed')} description={t('closedHint')} />
    </Card>
  );
}
