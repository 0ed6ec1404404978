'use client';

import { useMutation, useQuery } from '@tanstack/react-query';
import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import type { Role } from '@/server/tenancy/access/roles';

/** One of `appid` and `pluginId` is given, and the other is chosen. */
type Props = { teamId: string; roles: Role[]; appid?: string; pluginId?: string };

const limit = 200;

export function AskForPlugin({ teamId: placeId, roles, appid = '', pluginId = '' }: Props) {
  const t = useTranslations('plugins');
  const trpc = useTRPC();
  const refusal = useRoleRefusal(roles, 'program.edit');
  const ask = useMutation(trpc.plugins.request.mutationOptions());

  const plugins = useQuery(
    trpc.plugins.directory.queryOptions({ placeId, limit }, { enabled: !pluginId }),
  ).data?.items;
  const programs = useQuery(
    trpc.programs.list.queryOptions({ placeId, kind: 'program', limit }, { enabled: !appid }),
  ).data?.items;

  const options = pluginId
    ? programs?.map((program) => ({ value: program.appid, label: program.name }))
    : plugins?.map((plugin) => ({ value: plugin.id, label: plugin.name }));
  const lack = options?.length === 0 ? t(pluginId ? 'ask.noPrograms' : 'directory.none') : null;
  const title = t(pluginId ? 'ask.actionForThis' : 'ask.action');

  return (
    <FormDialog
      trigger={
        <Button variant="primary" icon={<Plus />} unavailable={refusal ?? lack}>
          {title}
        </Button>
      }
      title={title}
      description={t('ask.effect')}
      submitLabel={t('ask.confirm')}
      defaultValues={{ appid, pluginId, reason: '' }}
      onSubmit={(values) => ask.mutateAsync(values)}
      success={t('ask.done')}
    >
      {({ fields }) => (
        <>
          <SelectField
            field={pluginId ? fields.appid : fields.pluginId}
            label={t(pluginId ? 'program' : 'plugin')}
            options={options ?? []}
            required
          />
          <TextareaField field={fields.reason} label={t('ask.reason')} rows={3} required />
        </>
      )}
    </FormDialog>
  );
}
