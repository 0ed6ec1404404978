import { InvitationView } from '@/components/entrance/invitation-view';
import { SpentLink } from '@/components/entrance/spent-link';
import { titled } from '@/components/i18n/titled';
import type { RouteProps } from '@/components/shell/route-props';
import { loadIfFound } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('entrance.invitation.title'));

export default async function InvitationPage({ params }: RouteProps<'token'>) {
  const { token } = await params;
  const invitation = await loadIfFound((trpc) =>
    trpc.entrance.describeInvitation.queryOptions({ token }),
  );
  if (!invitation) return <SpentLink reason="invitation_spent" />;

  return <InvitationView token={token} invitation={invitation} />;
}
