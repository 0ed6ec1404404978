import { PersonalTokens } from '@/components/account/personal-tokens';
import { titled } from '@/components/i18n/titled';
import { Hydrate, load } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.tokens'));

export default async function TokensPage() {
  await load((trpc) => trpc.account.tokens.queryOptions({}));

  return (
    <Hydrate>
      <PersonalTokens />
    </Hydrate>
  );
}
