import { useTranslations } from 'next-intl';
import { PasswordField, TextField } from '@/components/ui/form/text-fields';

export function NameField() {
  const t = useTranslations('entrance.fields');

  return <TextField name="name" label={t('name')} autoComplete="name" required />;
}

/** When it is `fixed` it still tells a password manager whose password this is. */
export function EmailField({ fixed, hint }: { fixed?: boolean; hint?: string }) {
  const t = useTranslations('entrance.fields');

  return (
    <TextField
      name="email"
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

export function CurrentPasswordField({ autoFocus }: { autoFocus?: boolean }) {
  const t = useTranslations('entrance.fields');

  return <PasswordField name="password" label={t('password')} autoFocus={autoFocus} required />;
}

export function NewPasswordField({ replacing }: { replacing?: boolean }) {
  const t = useTranslations('entrance.fields');

  return (
    <PasswordField
      name="password"
      label={t(replacing ? 'newPassword' : 'password')}
      hint={t('passwordHint')}
      autoComplete="new-password"
      required
    />
  );
}
