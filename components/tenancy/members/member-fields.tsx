import { useTranslations } from 'next-intl';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import type { FormField } from '@/components/ui/form/form-state';
import { useFieldValue } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import type { Role } from '@/server/tenancy/access/roles';
import { type MemberPlace, rolesOf } from './member-list';

type InviteeProps = { field: FormField<string>; label: string };

export function InviteeField({ field, label }: InviteeProps) {
  return (
    <TextField
      field={field}
      label={label}
      inputMode="email"
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      required
    />
  );
}

export function RoleField<Value extends Role>({
  field,
  kind,
}: Pick<MemberPlace, 'kind'> & { field: FormField<Value> }) {
  const t = useTranslations();

  return (
    <RadioCardsField
      field={field}
      label={t('members.role')}
      columns={1}
      options={rolesOf[kind].map((role) => ({
        value: role,
        label: t(`roles.names.${role}`),
        description: t(`roles.descriptions.${role}`),
      }))}
    />
  );
}

type FirstMemberProps = { field: FormField<string>; label: string; email: InviteeProps };

/** Who runs a new place. The field holds `invite` or `me`. */
export function FirstMemberFields({ field, label, email }: FirstMemberProps) {
  const t = useTranslations('members.first');
  const [first] = useFieldValue(field);

  return (
    <>
      <RadioCardsField
        field={field}
        label={label}
        columns={2}
        options={[
          { value: 'invite', label: t('invite'), description: t('inviteHint') },
          { value: 'me', label: t('me'), description: t('meHint') },
        ]}
      />
      {first === 'invite' && <InviteeField {...email} />}
    </>
  );
}
