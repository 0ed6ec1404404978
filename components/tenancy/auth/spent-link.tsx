import { getTranslations } from 'next-intl/server';
import { Button } from '@/components/ui/button';
import { AuthCard } from '@/components/ui/shell/auth-card';
import type { Messages } from '@/messages/catalogues';

export async function SpentLink({ reason }: { reason: keyof Messages['errors']['gone'] }) {
  const t = await getTranslations();

  return (
    <AuthCard title={t('auth.spent.title')} description={t(`errors.gone.${reason}`)}>
      <Button size="lg" href="/">
        {t('auth.spent.continue')}
      </Button>
    </AuthCard>
  );
}
