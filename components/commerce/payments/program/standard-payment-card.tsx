import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

export function StandardPaymentCard({ appid }: { appid: string }) {
  const t = useTranslations('payments.standardSettings');
  const { standard, terms } = useProgramPayments(appid);
  const refusal = useProgramRefusal(appid, 'program.keys');
  const update = useMutation(useTRPC().payments.updateStandard.mutationOptions());

  const currencies = [...new Set(['CNY', standard.defaultCurrency, ...terms.currencies])];

  return (
    <Card id="standard" title={t('title')} description={t('description')}>
      <Form
        guarded
        stored={standard}
        defaultValues={{ ...standard, refundNotifyUrl: standard.refundNotifyUrl ?? '' }}
        onSubmit={({ defaultCurrency, refundNotifyUrl }, { changes }) =>
          update.mutateAsync({
            appid,
            ...changes({ defaultCurrency, refundNotifyUrl: refundNotifyUrl.trim() || null }),
          })
        }
        success={t('saved')}
      >
        {({ fields, values: { defaultCurrency: currency } }) => (
          <>
            <SelectField
              field={fields.defaultCurrency}
              label={t('currency')}
              hint={t('currencyHint')}
              disabled={!!refusal}
              options={currencies.map((value) => ({ value, label: value }))}
            />
            {!terms.currencies.includes(currency) && (
              <Callout>{t('currencyOff', { currency })}</Callout>
            )}
            <TextField
              field={fields.refundNotifyUrl}
              label={t('url')}
              hint={t('urlHint')}
              disabled={!!refusal}
              mono
              optional
            />
            <SubmitButton unavailable={refusal} />
          </>
        )}
      </Form>
    </Card>
  );
}
