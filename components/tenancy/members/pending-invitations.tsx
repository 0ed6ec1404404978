import { useMutation, useQuery } from '@tanstack/react-query';
import { Link2, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { Expiry } from '@/components/ui/expiry';
import { Table, TitleCell } from '@/components/ui/table/table';
import { toast } from '@/components/ui/toast';
import { useErrorMessage } from '@/components/ui/use-error-message';
import type { Outputs } from '@/server/entry/console/types';

type Invitation = Outputs['members']['invitations'][number];
type Renew = (invitation: Pick<Invitation, 'email' | 'role'>) => Promise<void>;

export function PendingInvitations({ placeId, onRenew }: { placeId: string; onRenew: Renew }) {
  const t = useTranslations('members');
  const roleName = useTranslations('roles.names');
  const { data } = useQuery(useTRPC().members.invitations.queryOptions({ placeId }));

  if (!data?.length) return null;

  return (
    <Section title={t('invitations.title')}>
      <Table
        label={t('invitations.title')}
        rows={data}
        rowKey={(invitation) => invitation.email}
        columns={[
          {
            header: t('email'),
            cell: ({ email, invitedBy: name, mailFailed }) => (
              <TitleCell
                title={
                  <>
                    {email}{' '}
                    {mailFailed && (
                      <Badge tone="danger" className="ml-1 h-5">
                        {t('invitations.mailFailed')}
                      </Badge>
                    )}
                  </>
                }
                subtitle={t('invitations.invitedBy', { name })}
              />
            ),
          },
          { header: t('role'), cell: ({ role }) => roleName(role), className: 'whitespace-nowrap' },
          {
            header: t('invitations.expires'),
            cell: ({ expiresAt }) => <Expiry value={expiresAt} />,
            hideBelow: 'sm',
          },
          {
            header: t('actions'),
            hideHeader: true,
            cell: (invitation) => <InvitationActions invitation={invitation} onRenew={onRenew} />,
          },
        ]}
      />
    </Section>
  );
}

function InvitationActions({ invitation, onRenew }: { invitation: Invitation; onRenew: Renew }) {
  const { id, email, role } = invitation;
  const t = useTranslations('members');
  const errorMessage = useErrorMessage();
  const revoke = useMutation(useTRPC().members.revokeInvitation.mutationOptions());
  const [revoking, setRevoking] = useState(false);

  function renew() {
    onRenew({ email, role }).catch((error) => toast.error(errorMessage(error)));
  }

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name: email })}>
        <MenuItem icon={<Link2 />} onSelect={renew}>
          {t('invitations.renew')}
        </MenuItem>
        <MenuItem icon={<X />} tone="danger" onSelect={() => setRevoking(true)}>
          {t('invitations.revoke')}
        </MenuItem>
      </DropdownMenu>

      <ConfirmDialog
        open={revoking}
        onOpenChange={setRevoking}
        tone="danger"
        title={t('invitations.revokeTitle', { email })}
        effect={t('invitations.revokeEffect')}
        confirmLabel={t('invitations.revoke')}
        onConfirm={() => revoke.mutateAsync({ invitationId: id })}
        success={t('invitations.revoked')}
      />
    </>
  );
}
