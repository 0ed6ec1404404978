import { Plus } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { Button } from '@/components/ui/button';
import { CheckboxGroupField, SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextField } from '@/components/ui/form/text-fields';
import type { TokenScope } from '@/server/tenancy/access/roles';
import { NewTokenDialog } from './new-token-dialog';

type NewToken<Scope> = { name: string; scopes: Scope[]; expiresInDays: number | null };

export type CreateTokenProps<Scope extends TokenScope> = {
  /** The scopes on offer. The first starts checked. */
  scopes: readonly Scope[];
  onCreate: (values: NewToken<Scope>) => Promise<{ token: string }>;
  /** More variables for the `.env` snippet, such as the program's AppID. */
  env?: Record<string, string>;
};

const lifetimesInDays = [7, 30, 90, 365];

export function CreateToken<Scope extends TokenScope>(props: CreateTokenProps<Scope>) {
  const { scopes, onCreate, env } = props;
  const t = useTranslations('tokens');
  const scopeWords = useTranslations('roles.scopes');
  const [secret, setSecret] = useState<string | null>(null);

  async function create(values: { name: string; scopes: Scope[]; lifetime: string }) {
    const { lifetime, ...rest } = values;
    const expiresInDays = lifetime === 'never' ? null : Number(lifetime);

    const { token } = await onCreate({ ...rest, expiresInDays });
    setSecret(token);
  }

  return (
    <>
      <FormDialog
        trigger={
          <Button variant="primary" icon={<Plus />}>
            {t('create')}
          </Button>
        }
        title={t('createTitle')}
        submitLabel={t('create')}
        defaultValues={{ name: '', scopes: scopes.slice(0, 1), lifetime: '90' }}
        onSubmit={create}
      >
        {({ fields }) => (
          <>
            <TextField
              field={fields.name}
              label={t('name')}
              hint={t('nameHint')}
              autoComplete="off"
              required
            />
            <CheckboxGroupField
              field={fields.scopes}
              label={t('scopes')}
              options={scopes.map((scope: TokenScope) => ({
                value: scope,
                label: scopeWords(`${scope}.name`),
                description: scopeWords(`${scope}.description`),
              }))}
            />
            <SelectField
              field={fields.lifetime}
              label={t('expires')}
              options={[
                ...lifetimesInDays.map((days) => ({
                  value: `${days}`,
                  label: t('inDays', { days }),
                })),
                { value: 'never', label: t('never') },
              ]}
            />
          </>
        )}
      </FormDialog>

      <NewTokenDialog secret={secret} env={env} onClose={() => setSecret(null)} />
    </>
  );
}
