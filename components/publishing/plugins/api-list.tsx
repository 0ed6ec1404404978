'use client';

import { useMutation, useSuspenseQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { useSuperapp } from '@/components/tenancy/superapps/use-superapp';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { CheckboxGroupField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import { pluginApiGroups } from '@/toolchain/plugins/apis';

const groups = Object.entries(pluginApiGroups) as [keyof typeof pluginApiGroups, string[]][];
const grouped = groups.flatMap(([, names]) => names);

function useApiList(placeId: string) {
  const apis = useSuspenseQuery(useTRPC().plugins.apis.queryOptions({ placeId })).data;

  return {
    apis,
    listed: apis.filter((api) => grouped.includes(api)),
    others: apis.filter((api) => !grouped.includes(api)),
  };
}

/** With `superappId`, an admin can edit it. */
export function ApiList({ placeId, superappId }: { placeId: string; superappId?: string }) {
  const t = useTranslations('plugins');
  const { listed, others } = useApiList(placeId);

  const row = (label: string, names: string[]) => ({
    label,
    value: names.length > 0 ? <code className="text-xs">{names.join(', ')}</code> : t('none'),
  });
  const rows = groups.map(([group, names]) =>
    row(
      t(`apis.groups.${group}`),
      names.filter((name) => listed.includes(name)),
    ),
  );

  return (
    <Card
      title={t('apis.title')}
      description={t('apis.description')}
      actions={superappId && <EditApiList superappId={superappId} />}
    >
      <DescriptionList items={[...rows, row(t('apis.others'), others)]} />
    </Card>
  );
}

function EditApiList({ superappId }: { superappId: string }) {
  const t = useTranslations('plugins.apis');
  const refusal = useRoleRefusal(useSuperapp(superappId).roles, 'policy.manage');
  const save = useMutation(useTRPC().plugins.saveApis.mutationOptions());
  const { apis, listed, others } = useApiList(superappId);

  return (
    <FormDialog
      trigger={<Button unavailable={refusal}>{t('edit')}</Button>}
      size="lg"
      title={t('title')}
      description={t('effect')}
      submitLabel={t('save')}
      stored={{ apis }}
      defaultValues={{ listed, others: others.join(', ') }}
      onSubmit={(values, { expected }) =>
        save.mutateAsync({ superappId, apis: values.listed, others: values.others, expected })
      }
      success={t('saved')}
    >
      {({ fields }) => (
        <>
          {groups.map(([group, names]) => (
            <CheckboxGroupField
              key={group}
              field={fields.listed}
              label={t(`groups.${group}`)}
              columns={2}
              options={names.map((name) => ({ value: name, label: name }))}
            />
          ))}
          <TextField
            field={fields.others}
            label={t('others')}
            hint={t('othersHint')}
            optional
            mono
          />
        </>
      )}
    </FormDialog>
  );
}
