import { UserCog, UserMinus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import type { Member, MemberPlace } from './member-list';
import { ChangeRoleDialog, RemoveMemberDialog } from './membership-dialogs';

export function MemberActions({ member, kind }: { member: Member; kind: MemberPlace['kind'] }) {
  const t = useTranslations('members');
  const [dialog, setDialog] = useState<'change' | 'remove' | null>(null);
  const close = () => setDialog(null);

  return (
    <>
      <DropdownMenu label={t('actionsFor', { name: member.name })}>
        <MenuItem icon={<UserCog />} onSelect={() => setDialog('change')}>
          {t('change.action')}
        </MenuItem>
        <MenuItem icon={<UserMinus />} tone="danger" onSelect={() => setDialog('remove')}>
          {t('remove.action')}
        </MenuItem>
      </DropdownMenu>

      {dialog === 'change' && <ChangeRoleDialog member={member} kind={kind} onClose={close} />}
      {dialog === 'remove' && <RemoveMemberDialog member={member} onClose={close} />}
    </>
  );
}
