'use client';

import { useTranslations } from 'next-intl';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import { paths } from '@/server/core/console-paths';
import { usePaymentSettings } from './use-payment-settings';

const steps = [
  { name: 'backend', path: '/backend', needs: 'superapp.keys' },
  { name: 'signingKey', path: '/keys', needs: 'superapp.keys' },
  { name: 'userTokenSecret', path: '/keys', needs: 'superapp.keys' },
  { name: 'currency', path: '/payments/settings', needs: 'payment.manage' },
  { name: 'enabled', path: '/payments/settings', needs: 'payment.manage' },
  { name: 'merchant', path: '/payments/merchants', needs: 'payment.manage' },
] as const;

/** What a live order still lacks. It goes away once nothing is missing. */
export function Readiness({ superappId }: { superappId: string }) {
  const t = useTranslations('payments.readiness');
  const { ready } = usePaymentSettings(superappId);
  const { roles } = useSuperapp(superappId);
  const refusals = {
    'superapp.keys': useRoleRefusal(roles, 'superapp.keys'),
    'payment.manage': useRoleRefusal(roles, 'payment.manage'),
  };

  if (Object.values(ready).every(Boolean)) return null;

  return (
    <Card title={t('title')} description={t('description')}>
      <Checklist
        items={steps.map(({ name, path, needs }) => ({
          title: t(`${name}.title`),
          description: t(`${name}.description`),
          done: ready[name],
          action: (
            <Button
              size="sm"
              href={paths.superapp(superappId) + path}
              unavailable={refusals[needs]}
            >
              {t(`${name}.action`)}
            </Button>
          ),
        }))}
      />
    </Card>
  );
}
