import { useTranslations } from 'next-intl';
import { StandingStatus } from '@/components/payments/standing';
import { useProgram } from '@/components/programs/use-program';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import { can } from '@/server/access/roles';
import { paths } from '@/server/console-paths';
import { RequestAccess } from './access-card';
import { BindMerchant } from './binding-card';
import { useProgramPayments } from './use-program-payments';

const steps = [
  'enabled',
  'merchant',
  'access',
  'sandboxKey',
  'delivery',
  'item',
  'sandboxOrder',
  'releasedItem',
  'liveKey',
] as const;

export function PaymentChecklist({ appid }: { appid: string }) {
  const t = useTranslations('payments.checklist');
  const { superappId, roles } = useProgram(appid);
  const { checklist, application, access } = useProgramPayments(appid);
  const base = paths.programPayments(appid);

  const link = (step: Exclude<(typeof steps)[number], 'merchant' | 'access'>, href: string) => (
    <Button size="sm" href={href}>
      {t(`${step}.action`)}
    </Button>
  );
  const waiting = <StandingStatus status="pending" reason={null} />;
  const awaitsAccess = access.some(
    ({ type, status }) => type === 'virtual' && status === 'pending',
  );

  const actions = {
    enabled:
      can(roles, 'payment.manage') &&
      link('enabled', `${paths.superapp(superappId)}/payments/settings`),
    merchant: application?.status === 'pending' ? waiting : <BindMerchant appid={appid} />,
    access: awaitsAccess ? waiting : <RequestAccess appid={appid} type="virtual" />,
    sandboxKey: link('sandboxKey', `${base}/keys`),
    delivery: link('delivery', '#delivery'),
    item: link('item', `${base}/items`),
    sandboxOrder: link('sandboxOrder', `${base}/items`),
    releasedItem: link('releasedItem', `${base}/items`),
    liveKey: link('liveKey', `${base}/keys`),
  };

  return (
    <Card title={t('title')} description={t('description')}>
      <Checklist
        items={steps.map((step) => ({
          title: t(`${step}.title`),
          description: t(`${step}.description`),
          done: checklist[step],
          action: actions[step],
        }))}
      />
    </Card>
  );
}
