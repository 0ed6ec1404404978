import { useMutation } from '@tanstack/react-query';
import { Plus, UserPlus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { FirstMemberFields, InviteeField } from '@/components/tenancy/members/member-fields';
import type { OneTimeLink } from '@/components/tenancy/members/one-time-link-dialog';
import { TimeZoneField } from '@/components/tenancy/superapps/time-zone-field';
import { Button } from '@/components/ui/button';
import { DropdownMenu, MenuItem } from '@/components/ui/dropdown-menu';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { paths } from '@/server/core/console-paths';

type Inviting = { onInvited: (link: OneTimeLink) => void };

const blank = { name: '', timeZone: '', first: 'invite', adminEmail: '' };

export function CreateSuperapp({ onInvited }: Inviting) {
  const t = useTranslations('platform.superapps');
  const words = useTranslations();
  const router = useRouter();
  const creation = useMutation(useTRPC().platform.createSuperapp.mutationOptions());

  async function create({ first, adminEmail, ...values }: typeof blank) {
    const { id, invitation } = await creation.mutateAsync({
      ...values,
      adminEmail: first === 'invite' ? adminEmail : undefined,
    });

    if (invitation) onInvited(invitation);
    else router.push(paths.superapp(id));
  }

  return (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />}>
          {t('create')}
        </Button>
      }
      title={t('createTitle')}
      submitLabel={t('create')}
      defaultValues={blank}
      onSubmit={create}
      success={t('createDone')}
    >
      {({ fields }) => (
        <>
          <TextField
            field={fields.name}
            label={words('superapps.name')}
            autoComplete="off"
            required
          />
          <TimeZoneField field={fields.timeZone} />
          <FirstMemberFields
            field={fields.first}
            label={t('firstAdmin')}
            email={{ field: fields.adminEmail, label: t('adminEmail') }}
          />
        </>
      )}
    </FormDialog>
  );
}

export function InviteAdmin(props: Inviting & { superapp: { id: string; name: string } }) {
  const { id: superappId, name } = props.superapp;
  const t = useTranslations('platform.superapps');
  const members = useTranslations('members');
  const invite = useMutation(useTRPC().platform.inviteAdmin.mutationOptions());
  const [open, setOpen] = useState(false);

  return (
    <>
      <DropdownMenu label={members('actionsFor', { name })}>
        <MenuItem icon={<UserPlus />} onSelect={() => setOpen(true)}>
          {t('inviteAdmin')}
        </MenuItem>
      </DropdownMenu>

      <FormDialog
        open={open}
        onOpenChange={setOpen}
        title={t('inviteTitle', { name })}
        description={t('inviteHint')}
        submitLabel={members('invite.submit')}
        defaultValues={{ email: '' }}
        onSubmit={({ email }) => invite.mutateAsync({ superappId, email }).then(props.onInvited)}
      >
        {({ fields }) => <InviteeField field={fields.email} label={members('email')} />}
      </FormDialog>
    </>
  );
}
