import { useMutation } from '@tanstack/react-query';
import { UserCog, UserMinus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useProfile } from '@/components/shell/use-profile';
import { useTRPC } from '@/components/trpc/client';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { FormDialog } from '@/components/ui/form/form-dialog';
import type { Role } from '@/server/access/roles';
import type { Outputs } from '@/server/console/types';
import { RoleField } from './member-fields';
import type { MemberPlace } from './member-list';

export type Member = Outputs['members']['list']['items'][number];

export function MemberActions({ member, kind }: { member: Member; kind: MemberPlace['kind'] }) {
  const { id: memberId, name } = member;
  const t = useTranslations('members');
  const trpc = useTRPC();
  const router = useRouter();
  const isSelf = useProfile().id === member.personId;
  const [dialog, setDialog] = useState<'change' | 'remove' | null>(null);

  const change = useMutation(trpc.members.changeRole.mutationOptions());
  const removal = useMutation(trpc.members.remove.mutationOptions());

  async function changeRole({ role }: { role: Role }) {
    if (role === member.role) return;

    await change.mutateAsync({ memberId, role });
    if (isSelf) router.refresh();
  }

  async function remove() {
    await removal.mutateAsync({ memberId });
    if (isSelf) router.replace('/');
  }

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name })}>
        <MenuItem icon={<UserCog />} onSelect={() => setDialog('change')}>
          {t('change.action')}
        </MenuItem>
        <MenuItem icon={<UserMinus />} tone="danger" onSelect={() => setDialog('remove')}>
          {t('remove.action')}
        </MenuItem>
      </DropdownMenu>

      <FormDialog
        open={dialog === 'change'}
        onOpenChange={() => setDialog(null)}
        title={t('change.title', { name })}
        submitLabel={t('change.action')}
        defaultValues={{ role: member.role }}
        onSubmit={changeRole}
        success={t('change.done')}
      >
        {({ fields }) => <RoleField field={fields.role} kind={kind} />}
      </FormDialog>

      <ConfirmDialog
        open={dialog === 'remove'}
        onOpenChange={() => setDialog(null)}
        tone="danger"
        title={t('remove.title', { name })}
        effect={t(isSelf ? 'remove.ownEffect' : 'remove.effect')}
        confirmLabel={t('remove.action')}
        onConfirm={remove}
        success={t('remove.done')}
      />
    </>
  );
}
