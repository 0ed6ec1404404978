'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { CopyField } from '@/components/ui/copy';
import { Form, SubmitButton } from '@/components/ui/form/form';
import type { Edits } from '@/components/ui/form/use-edits';
import { SavingSwitch } from '@/components/ui/saving-switch';
import { type PaymentType, paymentTypes } from '@/server/commerce/payments/vocabulary';
import { TeamTermsTable } from './team-terms-table';
import { TermsFields, type TermsValues, termsValues, useTermsOf } from './terms-fields';
import { useManageRefusal, usePaymentSettings } from './use-payment-settings';

export function PaymentSettingsView({ superappId }: { superappId: string }) {
  const t = useTranslations('payments');
  const settings = usePaymentSettings(superappId);
  const refusal = useManageRefusal(superappId);
  const termsOf = useTermsOf();
  const update = useMutation(useTRPC().payments.updateSettings.mutationOptions());

  function save(values: TermsValues, { changes }: Edits<object>) {
    const { currencies, virtualRate, standardRate } = termsOf(values);

    return update.mutateAsync({
      superappId,
      ...changes({
        currencies,
        virtualRate: virtualRate ?? undefined,
        standardRate: standardRate ?? undefined,
      }),
    });
  }

  return (
    <>
      <div className="grid items-start gap-6 xl:grid-cols-2">
        <Card title={t('terms.title')} description={t('terms.description')}>
          <Form
            guarded
            stored={settings}
            defaultValues={termsValues(settings)}
            onSubmit={save}
            success={t('terms.saved')}
          >
            {({ fields }) => (
              <>
                <TermsFields fields={fields} disabled={!!refusal} />
                <SubmitButton unavailable={refusal} />
              </>
            )}
          </Form>
        </Card>

        <Card title={t('switches.title')} description={t('switches.description')}>
          <div className="grid gap-5">
            {paymentTypes.map((type) => (
              <TypeSwitch key={type} superappId={superappId} type={type} />
            ))}
          </div>
        </Card>
      </div>

      <Card title={t('callback.title')} description={t('callback.description')}>
        <CopyField value={settings.callbackUrl} label={t('callback.title')} />
      </Card>

      <TeamTermsTable superappId={superappId} />
    </>
  );
}

function TypeSwitch({ superappId, type }: { superappId: string; type: PaymentType }) {
  const t = useTranslations('payments');
  const settings = usePaymentSettings(superappId);
  const refusal = useManageRefusal(superappId);
  const update = useMutation(useTRPC().payments.updateSettings.mutationOptions());
  const [asking, setAsking] = useState(false);

  const field = `${type}Enabled` as const;
  const save = (enabled: boolean) =>
    update.mutateAsync({ superappId, [field]: enabled, expected: { [field]: !enabled } });

  return (
    <>
      <SavingSwitch
        label={t(`types.${type}.name`)}
        hint={t(`types.${type}.hint`)}
        checked={settings[field]}
        unavailable={refusal || (!settings.ready.currency && t('switches.needsCurrency'))}
        onSave={async (enabled) => (enabled ? save(true) : setAsking(true))}
      />
      <ConfirmDialog
        open={asking}
        onOpenChange={setAsking}
        tone="danger"
        title={t('switches.offTitle', { type })}
        effect={t('switches.offEffect', { count: settings.ordersUnderWay })}
        confirmLabel={t('switches.off')}
        onConfirm={() => save(false)}
      />
    </>
  );
}
