import { useMutation } from '@tanstack/react-query';
import { AppWindow, Gamepad2, Globe, Plus, Puzzle } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { type ProgramKind, programKinds } from '@/toolchain/report';
import { ListingFields } from './listing/listing-fields';
import { emptyListing, type ListingValues, toListingInput } from './listing/listing-values';
import { useRoleRefusal } from './use-role-refusal';

const icons = { program: <AppWindow />, game: <Gamepad2 />, web: <Globe />, plugin: <Puzzle /> };

type Values = ListingValues & { kind: ProgramKind };

export function CreateProgram({ team }: { team: Outputs['teams']['get'] }) {
  const t = useTranslations('programs');
  const router = useRouter();
  const create = useMutation(useTRPC().programs.create.mutationOptions());
  const refusal = useRoleRefusal(team.roles, 'program.create');

  async function submit({ kind, ...listing }: Values) {
    const input = { teamId: team.id, kind, ...toListingInput(listing) };
    const { appid } = await create.mutateAsync(input);
    router.push(paths.program(appid));
  }

  return (
    <FormDialog<Values>
      trigger={
        <Button
          variant="primary"
          icon={<Plus />}
          unavailable={refusal ?? (team.status !== 'admitted' && t('create.notAdmitted'))}
        >
          {t('create.action')}
        </Button>
      }
      size="lg"
      title={t('create.title')}
      description={t('create.description')}
      submitLabel={t('create.action')}
      defaultValues={{ kind: 'program', ...emptyListing }}
      onSubmit={submit}
      success={t('create.done')}
    >
      {({ fields, values: { name } }) => (
        <>
          <RadioCardsField
            field={fields.kind}
            label={t('kind')}
            options={programKinds.map((kind) => ({
              value: kind,
              icon: icons[kind],
              label: t(`kinds.${kind}.name`),
              description: t(`kinds.${kind}.description`),
            }))}
          />
          <ListingFields fields={fields} name={name} />
        </>
      )}
    </FormDialog>
  );
}
