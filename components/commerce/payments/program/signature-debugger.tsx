'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { useProgram } from '@/components/tenancy/programs/use-program';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { type PaymentMethod, paymentMethods } from '@/server/commerce/payments/vocabulary';
import type { Outputs } from '@/server/entry/console/types';

type Findings = Outputs['payments']['debugSignatures'];

export function SignatureDebugger({ appid }: { appid: string }) {
  const t = useTranslations('payments.debugger');
  const readerText = useReaderText();
  const { kind } = useProgram(appid);
  const debug = useMutation(useTRPC().payments.debugSignatures.mutationOptions());
  const method: PaymentMethod =
    kind === 'game' ? 'requestMidasPaymentGameItem' : 'requestVirtualPayment';
  const findings = debug.data;

  return (
    <Card title={t('title')} description={t('description')}>
      <Form
        defaultValues={{ method, signData: '', paySig: '', signature: '', openid: '' }}
        onSubmit={(values) => debug.mutateAsync({ appid, ...values })}
      >
        {({ fields }) => (
          <>
            <SelectField
              field={fields.method}
              label={t('method')}
              options={paymentMethods.map((value) => ({ value, label: value }))}
            />
            <TextareaField
              field={fields.signData}
              label="signData"
              hint={t('signDataHint')}
              rows={4}
              spellCheck={false}
              mono
              required
            />
            <TextField field={fields.paySig} label="paySig" hint={t('paySigHint')} mono optional />
            <FieldRow>
              <TextField
                field={fields.signature}
                label="signature"
                hint={t('signatureHint')}
                mono
                optional
              />
              <TextField
                field={fields.openid}
                label="openid"
                hint={t('openidHint')}
                mono
                optional
              />
            </FieldRow>
            <SubmitButton>{t('check')}</SubmitButton>
          </>
        )}
      </Form>

      <div role="status" className="mt-5 grid gap-3 empty:mt-0">
        {findings && (
          <>
            <Verdict name="paySig" verdict={findings.paySig} />
            <Verdict name="signature" verdict={findings.signature} />
            {findings.problem ? (
              <Callout
                tone="danger"
                title={t('refused', { code: String(findings.problem.errCode) })}
              >
                {readerText(findings.problem.text)}
              </Callout>
            ) : (
              <Callout tone="success" title={t('accepted')} />
            )}
          </>
        )}
      </div>
    </Card>
  );
}

const tones = {
  right: 'success',
  wrong: 'danger',
  unexplained: 'danger',
  not_given: 'neutral',
  no_key: 'warning',
} as const;

function Verdict({
  name,
  verdict: { state, mistakes },
}: {
  name: 'paySig' | 'signature';
  verdict: Findings['paySig'];
}) {
  const t = useTranslations('payments.debugger');

  return (
    <Callout tone={tones[state]} title={t(`states.${state}`, { name })}>
      {mistakes.map((mistake) => (
        <p key={mistake}>{t(`mistakes.${mistake}`)}</p>
      ))}
      {(state === 'unexplained' || state === 'no_key') && t(`advice.${name}.${state}`)}
    </Callout>
  );
}
