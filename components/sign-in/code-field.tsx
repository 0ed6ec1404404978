import { useTranslations } from 'next-intl';
import { TextField } from '@/components/ui/form/text-fields';

export function CodeField({ hint }: { hint?: string }) {
  const t = useTranslations('signIn');

  return (
    <TextField
      name="code"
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
