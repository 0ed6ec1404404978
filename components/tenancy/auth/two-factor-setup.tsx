import { useMutation } from '@tanstack/react-query';
import dynamic from 'next/dynamic';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { CopyField } from '@/components/ui/copy';
import { Form, SubmitButton } from '@/components/ui/form/form';
import { SecretDialog } from '@/components/ui/secret-dialog';
import { useAction } from '@/components/ui/use-action';
import { CodeField } from './code-field';

const QrCode = dynamic(() => import('@/components/ui/qr-code'));

export function TwoFactorSetup({ onEnabled }: { onEnabled(recoveryCodes: string[]): void }) {
  const t = useTranslations('signIn.twoFactor');
  const trpc = useTRPC();
  const { busy, run } = useAction();
  const begin = useMutation(trpc.security.beginTwoFactor.mutationOptions());
  const enable = useMutation(trpc.security.enableTwoFactor.mutationOptions());

  if (!begin.data) {
    return (
      <Button variant="primary" loading={busy} onClick={() => run(() => begin.mutateAsync({}))}>
        {t('begin')}
      </Button>
    );
  }

  return (
    <Form
      className="max-w-sm"
      defaultValues={{ code: '' }}
      onSubmit={async (values) => onEnabled((await enable.mutateAsync(values)).recoveryCodes)}
    >
      {({ fields }) => (
        <>
          <p className="text-compact">{t('scan')}</p>
          <QrCode text={begin.data.uri} label={t('qr')} />
          <CopyField value={begin.data.secret} label={t('key')} />
          <CodeField field={fields.code} hint={t('codeHint')} />
          <SubmitButton>{t('enable')}</SubmitButton>
        </>
      )}
    </Form>
  );
}

export function RecoveryCodes({ codes, onClose }: { codes: string[] | null; onClose(): void }) {
  const t = useTranslations('signIn.recovery');

  return (
    <SecretDialog
      secret={codes?.join('\n')}
      title={t('title')}
      label={t('title')}
      description={t('description')}
      onClose={onClose}
    />
  );
}
