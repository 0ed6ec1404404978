import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { GrantBadge } from '@/components/commerce/payments/payment-grant';
import { useRate } from '@/components/core/i18n/use-money';
import { useTRPC } from '@/components/core/trpc/client';
import { WithdrawRequest } from '@/components/tenancy/requests/withdraw-request';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { Table, TitleCell } from '@/components/ui/table/table';
import { type PaymentType, paymentTypes } from '@/server/commerce/payments/vocabulary';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

export function RequestAccess({ appid, type }: { appid: string; type: PaymentType }) {
  const t = useTranslations('payments');
  const rate = useRate();
  const { terms } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'payment.apply');
  const request = useMutation(useTRPC().payments.requestAccess.mutationOptions());
  const title = t('access.askFor', { type });

  return (
    <FormDialog
      trigger={
        <Button
          size="sm"
          aria-label={title}
          unavailable={refusal || (!terms.enabled[type] && t('access.off'))}
        >
          {t('access.ask')}
        </Button>
      }
      title={title}
      description={t('access.terms', {
        rate: rate(terms.rates[type]),
        currencies: terms.currencies.join(', '),
      })}
      submitLabel={t('request.send')}
      defaultValues={{ note: '' }}
      onSubmit={({ note }) => request.mutateAsync({ appid, type, note })}
      success={t('request.sent')}
    >
      {({ fields }) => (
        <TextareaField field={fields.note} label={t('request.note')} rows={3} optional />
      )}
    </FormDialog>
  );
}

export function AccessCard({ appid }: { appid: string }) {
  const t = useTranslations('payments');
  const rate = useRate();
  const { terms, access } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'payment.apply');
  const rows = paymentTypes.map((type) => ({
    type,
    held: access.find((one) => one.type === type),
  }));

  function statusOf({ type, held }: (typeof rows)[number]) {
    if (!terms.enabled[type]) return <StatusBadge>{t('access.notEnabled')}</StatusBadge>;
    if (!held) return <StatusBadge>{t('access.notAsked')}</StatusBadge>;

    return <GrantBadge status={held.status} reason={held.reason} />;
  }

  function actionOf({ type, held }: (typeof rows)[number]) {
    if (held?.status === 'active') return null;
    if (!held?.pendingRequestId) return <RequestAccess appid={appid} type={type} />;

    return (
      <WithdrawRequest
        requestId={held.pendingRequestId}
        type="payment_access"
        name={t(`types.${type}.name`)}
        unavailable={refusal}
      />
    );
  }

  return (
    <Card flush title={t('standing.access')} description={t('access.description')}>
      <Table
        label={t('standing.access')}
        rows={rows}
        columns={[
          {
            header: t('standing.type'),
            cell: (row) => (
              <>
                <TitleCell title={t(`types.${row.type}.name`)} />
                <p className="text-muted text-xs">{t(`types.${row.type}.hint`)}</p>
                <div className="flex flex-wrap items-center gap-x-2 py-1 text-muted text-xs sm:hidden">
                  {statusOf(row)}
                  {terms.enabled[row.type] &&
                    t('access.commissionOf', { rate: rate(terms.rates[row.type]) })}
                </div>
              </>
            ),
          },
          {
            header: t('access.commission'),
            hideBelow: 'sm',
            cell: ({ type }) => (terms.enabled[type] ? rate(terms.rates[type]) : '—'),
          },
          { header: t('standing.status'), cell: statusOf, hideBelow: 'sm' },
          { header: t('merchants.actions'), hideHeader: true, cell: actionOf },
        ]}
      />
    </Card>
  );
}
