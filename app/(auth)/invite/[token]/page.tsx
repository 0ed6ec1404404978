import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { InvitationView } from '@/components/tenancy/auth/invitation-view';
import { SpentLink } from '@/components/tenancy/auth/spent-link';
import { loadIfFound } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('auth.invitation.title'));

export default async function InvitationPage({ params }: RouteProps<'token'>) {
  const { token } = await params;
  const invitation = await loadIfFound((trpc) =>
    trpc.auth.describeInvitation.queryOptions({ token }),
  );
  if (!invitation) return <SpentLink reason="invitation_spent" />;

  return <InvitationView token={token} invitation={invitation} />;
}
