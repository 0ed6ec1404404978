import { ProfileView } from '@/components/account/profile-view';
import { titled } from '@/components/i18n/titled';
import { loadProfile } from '@/components/shell/load-place';
import { Hydrate, prefetch } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.profile'));

export default async function ProfilePage() {
  await Promise.all([loadProfile(), prefetch((trpc) => trpc.mail.preferences.queryOptions({}))]);

  return (
    <Hydrate>
      <ProfileView />
    </Hydrate>
  );
}
