import { useTranslations } from 'next-intl';
import { RadioCardsField } from '@/components/ui/form/choice-fields';
import { useFormValue } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';
import { type MemberPlace, rolesOf } from './member-list';

export function InviteeField({ name, label }: { name: string; label: string }) {
  return (
    <TextField
      name={name}
      label={label}
      inputMode="email"
      autoComplete="off"
      autoCapitalize="none"
      spellCheck={false}
      required
    />
  );
}

export function RoleField({ kind }: Pick<MemberPlace, 'kind'>) {
  const t = useTranslations();

  return (
    <RadioCardsField
      name="role"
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

type FirstMemberProps = { label: string; email: { name: string; label: string } };

/** Who runs a new place. The form's `first` is `invite` or `me`. */
export function FirstMemberFields({ label, email }: FirstMemberProps) {
  const t = useTranslations('members.first');
  const first = useFormValue('first');

  return (
    <>
      <RadioCardsField
        name="first"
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
