import { getTranslations } from 'next-intl/server';
import { titled } from '@/components/tenancy/access/titled';
import { SessionTable } from '@/components/tenancy/account/session-table';
import { PageHeader } from '@/components/ui/page-header';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.sessions'));

export default async function SessionsPage() {
  const sessions = await load((trpc) => trpc.account.sessions.queryOptions({}));
  const t = await getTranslations();

  return (
    <>
      <PageHeader title={t('shell.nav.sessions')} description={t('account.sessions.description')} />
      <SessionTable sessions={sessions} />
    </>
  );
}
