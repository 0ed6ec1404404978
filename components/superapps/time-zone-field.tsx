import { useTranslations } from 'next-intl';
import { useEffect } from 'react';
import { SelectField } from '@/components/ui/form/choice-fields';
import { useForm, useFormValue } from '@/components/ui/form/form-state';
import { useHydrated } from '@/components/ui/use-hydrated';
import { zoneOptions } from './zone-options';

/** The form's `timeZone`. If it starts empty, it takes the browser's. */
export function TimeZoneField() {
  const t = useTranslations('superapps');
  const { setValue } = useForm();
  const chosen = useFormValue<string>('timeZone');
  const hydrated = useHydrated();

  useEffect(() => {
    if (hydrated && !chosen) setValue('timeZone', Intl.DateTimeFormat().resolvedOptions().timeZone);
  }, [hydrated, chosen, setValue]);

  // Node's list differs from the browser's, and neither has UTC or every alias.
  const known = hydrated ? Intl.supportedValuesOf('timeZone') : [];

  return (
    <SelectField
      name="timeZone"
      label={t('timeZone')}
      hint={t('timeZoneHint')}
      options={zoneOptions([chosen || 'UTC', 'UTC', ...known])}
    />
  );
}
