import { titled } from '@/components/tenancy/access/titled';
import { PersonalTokens } from '@/components/tenancy/account/personal-tokens';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.tokens'));

export default async function TokensPage() {
  await load((trpc) => trpc.account.tokens.queryOptions({}));

  return (
    <Hydrate>
      <PersonalTokens />
    </Hydrate>
  );
}
