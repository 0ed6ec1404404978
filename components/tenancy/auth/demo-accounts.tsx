import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import { useHydrated } from '@/components/ui/use-hydrated';
import type { Role } from '@/server/tenancy/access/roles';
import type { Credentials } from './enter';

export type DemoAccount = Credentials & { role: Role };

type Props = {
  accounts: readonly DemoAccount[];
  onChoose: (account: Credentials) => Promise<void>;
};

export function DemoAccounts({ accounts, onChoose }: Props) {
  const t = useTranslations();
  const errorMessage = useErrorMessage();
  const hydrated = useHydrated();
  const [chosen, setChosen] = useState<Role | null>(null);

  async function choose(account: DemoAccount) {
    setChosen(account.role);
    try {
      await onChoose(account);
    } catch (error) {
      toast.error(errorMessage(error));
      setChosen(null);
    }
  }

  return (
    <section className="flex flex-col gap-3 border-t pt-5">
      <h2 className="font-medium text-compact">{t('auth.signIn.demo')}</h2>

      {/* The four roles of a superapp, then the three of a team. */}
      <div className="grid grid-cols-12 gap-2">
        {accounts.map((account) => {
          const role = t(`roles.names.${account.role}`);

          return (
            <Button
              key={account.role}
              aria-label={t('auth.signIn.demoAs', { role })}
              title={t(`roles.descriptions.${account.role}`)}
              loading={chosen === account.role}
              disabled={!hydrated || (chosen !== null && chosen !== account.role)}
              onClick={() => choose(account)}
              className="col-span-3 px-0 nth-last-[-n+3]:col-span-4"
            >
              {role}
            </Button>
          );
        })}
      </div>

      <p className="text-muted text-xs">{t('auth.signIn.demoNote')}</p>
    </section>
  );
}
