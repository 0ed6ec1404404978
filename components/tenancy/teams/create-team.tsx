import { useMutation } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { FirstMemberFields } from '@/components/tenancy/members/member-fields';
import {
  type OneTimeLink,
  OneTimeLinkDialog,
} from '@/components/tenancy/members/one-time-link-dialog';
import { Button } from '@/components/ui/button';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { paths } from '@/server/core/console-paths';

const blank = { name: '', first: 'invite', ownerEmail: '' };

export function CreateTeam({ superappId, allowed }: { superappId: string; allowed: boolean }) {
  const t = useTranslations('teams');
  const router = useRouter();
  const creation = useMutation(useTRPC().teams.create.mutationOptions());
  const [link, setLink] = useState<OneTimeLink | null>(null);

  async function create({ name, first, ownerEmail }: typeof blank) {
    const { id, invitation } = await creation.mutateAsync({
      superappId,
      name,
      ownerEmail: first === 'invite' ? ownerEmail : undefined,
    });

    if (invitation) setLink(invitation);
    else router.push(paths.team(id));
  }

  return (
    <>
      <FormDialog
        trigger={
          <Button
            variant="primary"
            icon={<Plus />}
            unavailable={!allowed && t('create.adminsOnly')}
          >
            {t('create.action')}
          </Button>
        }
        title={t('create.title')}
        description={t('create.description')}
        submitLabel={t('create.action')}
        defaultValues={blank}
        onSubmit={create}
        success={t('create.done')}
      >
        {({ fields }) => (
          <>
            <TextField field={fields.name} label={t('name')} autoComplete="off" required />
            <FirstMemberFields
              field={fields.first}
              label={t('create.owner')}
              email={{ field: fields.ownerEmail, label: t('create.ownerEmail') }}
            />
          </>
        )}
      </FormDialog>

      <OneTimeLinkDialog link={link} onClose={() => setLink(null)} />
    </>
  );
}
