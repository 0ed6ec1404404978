import { useTranslations } from 'next-intl';
import { SelectField } from '@/components/ui/form/choice-fields';
import type { FormField } from '@/components/ui/form/form-state';

const hoursOffered = [0, 1, 24, 7 * 24, 30 * 24, 90 * 24];

/** The form's value for an overlap in hours, where null means "until someone ends it". */
export function overlapValue(hours: number | null): string {
  return hours === null ? 'open' : String(hours);
}

export function overlapHoursOf(value: string): number | null {
  return value === 'open' ? null : Number(value);
}

export function useOverlapName() {
  const t = useTranslations('keys.overlap');

  return (hours: number | null) => {
    if (hours === null) return t('open');
    if (hours === 0) return t('none');

    return hours > 24 && hours % 24 === 0 ? t('days', { days: hours / 24 }) : t('hours', { hours });
  };
}

export function OverlapField({ field, hint }: { field: FormField<string>; hint?: string }) {
  const t = useTranslations('keys.overlap');
  const nameOf = useOverlapName();

  return (
    <SelectField
      field={field}
      label={t('label')}
      hint={hint}
      options={[...hoursOffered, null].map((hours) => ({
        value: overlapValue(hours),
        label: nameOf(hours),
      }))}
    />
  );
}
