import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { EndGrant, GrantBadge } from '@/components/commerce/payments/payment-grant';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { WithdrawRequest } from '@/components/tenancy/requests/withdraw-request';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { Table, TitleCell } from '@/components/ui/table/table';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

export function BindMerchant({ appid }: { appid: string }) {
  const t = useTranslations('payments');
  const { binding } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'payment.apply');
  const request = useMutation(useTRPC().merchants.requestBinding.mutationOptions());
  const title = t(binding ? 'binding.change' : 'binding.bind');

  return (
    <FormDialog
      trigger={
        <Button size="sm" unavailable={refusal}>
          {title}
        </Button>
      }
      title={title}
      description={t(binding ? 'binding.changeEffect' : 'binding.bindEffect')}
      submitLabel={t('request.send')}
      defaultValues={{ mchid: '', note: '' }}
      onSubmit={(values) => request.mutateAsync({ appid, ...values })}
      success={t('request.sent')}
    >
      {({ fields }) => (
        <>
          <TextField
            field={fields.mchid}
            label={t('merchants.mchid')}
            hint={t('binding.mchidHint')}
            mono
            required
          />
          <TextareaField field={fields.note} label={t('request.note')} rows={3} optional />
        </>
      )}
    </FormDialog>
  );
}

export function BindingCard({ appid }: { appid: string }) {
  const t = useTranslations('payments');
  const { name } = useProgram(appid);
  const { binding, application } = useProgramPayments(appid);
  const applyRefusal = useProgramRefusal(appid, 'payment.apply');
  const endRefusal = useProgramRefusal(appid, 'binding.end');
  const end = useMutation(useTRPC().merchants.endBinding.mutationOptions());

  return (
    <Card
      flush
      title={t('merchants.merchant')}
      description={t('binding.description')}
      actions={application?.status !== 'pending' && <BindMerchant appid={appid} />}
    >
      <Table
        label={t('merchants.merchant')}
        rows={[binding, application].filter((row) => row !== null)}
        empty={<p className="px-4 py-4 text-compact text-muted sm:px-5">{t('binding.none')}</p>}
        columns={[
          {
            header: t('merchants.merchant'),
            cell: ({ merchant }) => <TitleCell title={merchant.name} subtitle={merchant.mchid} />,
          },
          {
            header: t('standing.status'),
            cell: ({ status, reason, merchant }) =>
              status === 'active' && !merchant.active ? (
                <StatusBadge tone="danger">{t('binding.disabled')}</StatusBadge>
              ) : (
                <GrantBadge status={status} reason={reason} />
              ),
          },
          {
            header: t('merchants.actions'),
            hideHeader: true,
            cell: ({ id: bindingId, status, merchant, pendingRequestId }) => (
              <>
                {pendingRequestId && (
                  <WithdrawRequest
                    requestId={pendingRequestId}
                    type="binding"
                    name={merchant.name}
                    unavailable={applyRefusal}
                  />
                )}
                {status === 'active' && (
                  <EndGrant
                    kind="binding"
                    name={name}
                    unavailable={endRefusal}
                    onEnd={(reason) => end.mutateAsync({ bindingId, reason })}
                  />
                )}
              </>
            ),
          },
        ]}
      />
    </Card>
  );
}
