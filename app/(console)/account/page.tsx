import { ProfileView } from '@/components/account/profile-view';
import { titled } from '@/components/i18n/titled';
import { loadProfile } from '@/components/shell/load-place';
import { Hydrate } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.profile'));

export default async function ProfilePage() {
  await loadProfile();

  return (
    <Hydrate>
      <ProfileView />
    </Hydrate>
  );
}
