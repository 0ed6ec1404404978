import { useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { GrantBadge } from '@/components/commerce/payments/payment-grant';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist, type ChecklistItem } from '@/components/ui/checklist';
import type { PaymentType } from '@/server/commerce/payments/vocabulary';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { can } from '@/server/tenancy/access/roles';
import { RequestAccess } from './access-card';
import { BindMerchant } from './binding-card';
import { useProgramPayments } from './use-program-payments';

type Steps<Type extends PaymentType> = NonNullable<Outputs['payments']['checklists'][Type]>;
type SharedStep = keyof Steps<PaymentType>;
type OwnStep = Exclude<keyof Steps<'virtual'> | keyof Steps<'standard'>, SharedStep> | 'notice';

export function PaymentChecklists({ appid }: { appid: string }) {
  const t = useTranslations('payments.checklist');
  const { superappId, roles } = useProgram(appid);
  const { application, access } = useProgramPayments(appid);
  const { virtual, standard } = useSuspenseQuery(
    useTRPC().payments.checklists.queryOptions(
      { appid },
      {
        refetchInterval: ({ state: { data } }) => (data?.virtual || data?.standard ? 5000 : false),
      },
    ),
  ).data;

  const base = paths.programPayments(appid);
  const waiting = <GrantBadge status="pending" reason={null} />;

  const link = (step: OwnStep | 'enabled', href: string) => (
    <Button size="sm" href={href}>
      {t(`${step}.action`)}
    </Button>
  );

  const item = (step: OwnStep, done: boolean, href: string | false) => ({
    title: t(`${step}.title`),
    description: t(`${step}.description`),
    done,
    action: href && link(step, href),
  });

  function card(type: PaymentType, steps: Steps<PaymentType>, own: ChecklistItem[]) {
    const awaitsAccess = access.some((one) => one.type === type && one.status === 'pending');
    const actions = {
      enabled:
        can(roles, 'payment.manage') &&
        link('enabled', `${paths.superapp(superappId)}/payments/settings`),
      merchant: application?.status === 'pending' ? waiting : <BindMerchant appid={appid} />,
      access: awaitsAccess ? waiting : <RequestAccess appid={appid} type={type} />,
    };
    const shared = (['enabled', 'merchant', 'access'] as const).map((step) => ({
      title: t(`${step}.title`, { type }),
      description: t(`${step}.description`),
      done: steps[step],
      action: actions[step],
    }));

    return (
      <Card title={t(`${type}.title`)} description={t(`${type}.description`)}>
        <Checklist items={[...shared, ...own]} />
      </Card>
    );
  }

  const [keys, items] = [`${base}/keys`, `${base}/items`];
  const failedCalls = can(roles, 'program.debug') && `${paths.program(appid)}/development`;
  const orders = can(roles, 'orders.read') && `${base}/orders`;

  return (
    <>
      {virtual &&
        card('virtual', virtual, [
          item('sandboxKey', virtual.sandboxKey, keys),
          item('delivery', virtual.delivery, '#delivery'),
          item('item', virtual.item, items),
          item('sandboxOrder', virtual.sandboxOrder, items),
          item('releasedItem', virtual.releasedItem, items),
          item('liveKey', virtual.liveKey, keys),
        ])}
      {standard &&
        card('standard', standard, [
          item('merchantKey', standard.merchantKey, keys),
          item('order', standard.order, failedCalls),
          item('payment', standard.payment, standard.order && orders),
          item('notice', false, standard.payment && orders),
        ])}
    </>
  );
}
