'use client';

import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { AuthCard } from '@/components/ui/shell/auth-card';
import { leaveFor } from './enter';
import { RecoveryCodes, TwoFactorSetup } from './two-factor-setup';
import { useSignOut } from './use-sign-out';

/** All that someone can open while the installation requires a second factor and they have none. */
export function RequiredSetup() {
  const t = useTranslations('signIn.required');
  const signOut = useSignOut();
  const [codes, setCodes] = useState<string[] | null>(null);

  function finish() {
    setCodes(null);
    // After the dialog has gone, which would otherwise ask before the page is left.
    setTimeout(() => leaveFor('/'));
  }

  const leave = (
    <button type="button" className="link" onClick={() => signOut()}>
      {t('signOut')}
    </button>
  );

  return (
    <AuthCard title={t('title')} description={t('description')} footer={leave}>
      <TwoFactorSetup onEnabled={setCodes} />
      <RecoveryCodes codes={codes} onClose={finish} />
    </AuthCard>
  );
}
