import { ApiReference } from '@/components/api/api-reference';
import { titled } from '@/components/i18n/titled';
import { load } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.apiReference'));

export default async function ApiReferencePage() {
  await load((trpc) => trpc.account.profile.queryOptions({}));

  return <ApiReference />;
}
