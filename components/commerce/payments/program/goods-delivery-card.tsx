import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextField } from '@/components/ui/form/text-fields';
import { SavingSwitch } from '@/components/ui/saving-switch';
import { toast } from '@/components/ui/toast';
import { deliveryShapes } from '@/server/commerce/payments/vocabulary';
import { paths } from '@/server/core/console-paths';
import { useProgramPayments, useProgramRefusal } from './use-program-payments';

export function GoodsDeliveryCard({ appid }: { appid: string }) {
  const t = useTranslations('payments.delivery');
  const { enabled, shape, url, urlProblem, hasChannel } = useProgramPayments(appid).delivery;
  const readerText = useReaderText();
  const refusal = useProgramRefusal(appid, 'program.keys');
  const update = useMutation(useTRPC().payments.updateDelivery.mutationOptions());

  async function setEnabled(next: boolean) {
    const { queued } = await update.mutateAsync({ appid, enabled: next, expected: { enabled } });
    if (queued > 0) toast.success(t('queued', { count: queued }));
  }

  return (
    <Card id="delivery" title={t('title')} description={t('description')}>
      <div className="grid gap-5">
        <SavingSwitch
          label={t('switch')}
          hint={t('switchHint')}
          checked={enabled}
          unavailable={refusal}
          onSave={setEnabled}
        />

        <Form
          guarded
          stored={{ shape, url }}
          defaultValues={{ shape, url: url ?? '' }}
          onSubmit={(values, { changes }) => update.mutateAsync({ appid, ...changes(values) })}
          success={t('saved')}
        >
          {({ fields, values }) => (
            <>
              <RadioCardsField
                field={fields.shape}
                label={t('shape')}
                disabled={!!refusal}
                options={deliveryShapes.map((value) => ({
                  value,
                  label: t(`shapes.${value}.name`),
                  description: t(`shapes.${value}.hint`),
                }))}
              />
              {values.shape === 'sas' && (
                <TextField field={fields.url} label={t('url')} disabled={!!refusal} mono required />
              )}
              {values.shape === 'sas' && urlProblem && (
                <Callout tone="warning">{readerText(urlProblem)}</Callout>
              )}
              {values.shape === 'wechat' && !hasChannel && (
                <Callout
                  tone="warning"
                  action={
                    <Button size="sm" href={paths.development(appid, 'push')}>
                      {t('setUpPush')}
                    </Button>
                  }
                >
                  {t('noChannel')}
                </Callout>
              )}
              <SubmitButton unavailable={refusal} />
            </>
          )}
        </Form>
      </div>
    </Card>
  );
}
