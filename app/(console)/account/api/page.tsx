import { ApiReference } from '@/components/admin/api-reference/api-reference';
import { titled } from '@/components/tenancy/access/titled';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.apiReference'));

export default async function ApiReferencePage() {
  await load((trpc) => trpc.account.profile.queryOptions({}));

  return <ApiReference />;
}
