'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { PageHeader } from '@/components/ui/page-header';
import { useAction } from '@/components/ui/use-action';
import { goToCompany } from './company-button';
import { EmailProofCard } from './email-proof-card';
import { RecoveryCodes, TwoFactorSetup } from './two-factor-setup';

export function SecurityView() {
  const t = useTranslations('signIn');
  const trpc = useTRPC();
  const security = useSuspenseQuery(trpc.security.get.queryOptions({})).data;
  const renew = useMutation(trpc.security.renewRecoveryCodes.mutationOptions());
  const disable = useMutation(trpc.security.disableTwoFactor.mutationOptions());
  const prepare = useMutation(trpc.security.prepareToConnect.mutationOptions());
  const { busy, run } = useAction();
  const [codes, setCodes] = useState<string[] | null>(null);
  const { hasTwoFactor, hasPassword, company } = security;

  const state = (isOn: boolean) => (
    <StatusBadge tone={isOn ? 'success' : 'neutral'}>{t(isOn ? 'on' : 'off')}</StatusBadge>
  );
  const connect = () =>
    run(() => prepare.mutateAsync({}).then(() => goToCompany(location.pathname, true)));

  const managing = (
    <div className="flex flex-wrap items-center gap-2">
      <p className="mr-auto text-compact">
        {t('recovery.left', { count: security.recoveryCodesLeft })}
      </p>
      <ConfirmDialog
        trigger={<Button>{t('recovery.renew')}</Button>}
        title={t('recovery.renewTitle')}
        effect={t('recovery.renewEffect')}
        confirmLabel={t('recovery.renew')}
        onConfirm={async () => setCodes((await renew.mutateAsync({})).recoveryCodes)}
      />
      <ConfirmDialog
        trigger={<Button variant="danger-outline">{t('twoFactor.disable')}</Button>}
        tone="danger"
        title={t('twoFactor.disableTitle')}
        effect={t(
          security.isTwoFactorRequired ? 'twoFactor.disableRequired' : 'twoFactor.disableEffect',
        )}
        confirmLabel={t('twoFactor.disable')}
        onConfirm={() => disable.mutateAsync({})}
      />
    </div>
  );

  return (
    <div className="flex max-w-3xl flex-col gap-6">
      <PageHeader title={t('title')} description={t('description')} />
      {security.needsEmailProof && <EmailProofCard email={security.email} />}
      {hasPassword && (
        <Card
          title={t('twoFactor.title')}
          description={t('twoFactor.description')}
          actions={state(hasTwoFactor)}
        >
          {hasTwoFactor ? managing : <TwoFactorSetup onEnabled={setCodes} />}
        </Card>
      )}
      {company && (
        <Card
          title={t('company.title')}
          description={t('company.description', { name: company.name })}
          actions={state(company.isConnected)}
        >
          {!company.isConnected && (
            <Button loading={busy} onClick={connect}>
              {t('company.connect', { name: company.name })}
            </Button>
          )}
        </Card>
      )}
      <RecoveryCodes codes={codes} onClose={() => setCodes(null)} />
    </div>
  );
}
