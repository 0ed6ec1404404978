import { useTranslations } from 'next-intl';
import type { FormField } from '@/components/ui/form/form-state';
import { PasswordField, TextField } from '@/components/ui/form/text-fields';

type Props = { field: FormField<string> };

export function NameField({ field }: Props) {
  const t = useTranslations('auth.fields');

  return <TextField field={field} label={t('name')} autoComplete="name" required />;
}

/** When it is `fixed` it still tells a password manager whose password this is. */
export function EmailField({ field, fixed, hint }: Props & { fixed?: boolean; hint?: string }) {
  const t = useTranslations('auth.fields');

  return (
    <TextField
      field={field}
      label={t('email')}
      hint={hint}
      inputMode="email"
      autoComplete="username"
      autoCapitalize="none"
      spellCheck={false}
      readOnly={fixed}
      required
    />
  );
}

export function CurrentPasswordField({ field, autoFocus }: Props & { autoFocus?: boolean }) {
  const t = useTranslations('auth.fields');

  return <PasswordField field={field} label={t('password')} autoFocus={autoFocus} required />;
}

export function NewPasswordField({ field, replacing }: Props & { replacing?: boolean }) {
  const t = useTranslations('auth.fields');

  return (
    <PasswordField
      field={field}
      label={t(replacing ? 'newPassword' : 'password')}
      hint={t('passwordHint')}
      autoComplete="new-password"
      required
    />
  );
}
