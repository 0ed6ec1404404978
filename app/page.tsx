import { Building2 } from 'lucide-react';
import { cookies } from 'next/headers';
import { redirect } from 'next/navigation';
import { getTranslations } from 'next-intl/server';
import { ConsoleShell } from '@/components/entry/shell/console-shell';
import { homePath, lastPlaceCookie } from '@/components/entry/shell/places';
import { loadProfile } from '@/components/tenancy/access/load-place';
import { EmptyState } from '@/components/ui/empty-state';

export default async function HomePage() {
  const profile = await loadProfile();
  const home = homePath(profile, (await cookies()).get(lastPlaceCookie)?.value);
  if (home) redirect(home);

  const t = await getTranslations('auth.homeless');

  return (
    <ConsoleShell section="account">
      <EmptyState
        titleAs="h1"
        icon={<Building2 />}
        title={t('title')}
        description={t('description', { email: profile.email })}
      />
    </ConsoleShell>
  );
}
