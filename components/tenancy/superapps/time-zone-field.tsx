import { useTranslations } from 'next-intl';
import { useEffect } from 'react';
import { SelectField } from '@/components/ui/form/choice-fields';
import type { FormField } from '@/components/ui/form/form-state';
import { useFieldValue } from '@/components/ui/form/form-state';
import { useHydrated } from '@/components/ui/use-hydrated';
import { zoneOptions } from './zone-options';

/** If the field starts empty, it takes the browser's. */
export function TimeZoneField({ field }: { field: FormField<string> }) {
  const t = useTranslations('superapps');
  const [chosen, setValue] = useFieldValue(field);
  const hydrated = useHydrated();

  useEffect(() => {
    if (hydrated && !chosen) setValue(Intl.DateTimeFormat().resolvedOptions().timeZone);
  }, [hydrated, chosen, setValue]);

  // Node's list differs from the browser's, and neither has UTC or every alias.
  const known = hydrated ? Intl.supportedValuesOf('timeZone') : [];

  return (
    <SelectField
      field={field}
      label={t('timeZone')}
      hint={t('timeZoneHint')}
      options={zoneOptions([chosen || 'UTC', 'UTC', ...known])}
    />
  );
}
