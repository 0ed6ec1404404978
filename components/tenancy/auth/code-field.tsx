import { useTranslations } from 'next-intl';
import type { FormField } from '@/components/ui/form/form-state';
import { TextField } from '@/components/ui/form/text-fields';

export function CodeField({ field, hint }: { field: FormField<string>; hint?: string }) {
  const t = useTranslations('signIn');

  return (
    <TextField
      field={field}
      label={t('code')}
      hint={hint}
      autoComplete="one-time-code"
      autoCapitalize="none"
      spellCheck={false}
      autoFocus
      required
      mono
    />
  );
}
