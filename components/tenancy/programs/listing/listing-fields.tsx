import { useTranslations } from 'next-intl';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import type { Fields } from '@/components/ui/form/form-state';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { ageRatings, categories } from '@/server/tenancy/programs/vocabulary';
import { IconField } from './icon-field';
import type { ListingValues } from './listing-values';

/** `name` is the name as typed so far, whose initial stands in for a missing icon. */
export function ListingFields({ fields, name }: { fields: Fields<ListingValues>; name: string }) {
  const t = useTranslations('programs.listing');

  return (
    <>
      <FieldRow>
        <TextField field={fields.name} label={t('name')} autoComplete="off" required />
        <IconField field={fields.iconData} programName={name} />
      </FieldRow>
      <TextareaField field={fields.description} label={t('description')} rows={3} optional />
      <FieldRow>
        <SelectField
          field={fields.category}
          label={t('category')}
          options={categories.map((value) => ({ value, label: t(`categories.${value}`) }))}
          optional
        />
        <SelectField
          field={fields.ageRating}
          label={t('ageRating')}
          options={ageRatings.map((value) => ({ value, label: value }))}
          optional
        />
        <TextField
          field={fields.languages}
          label={t('languages')}
          hint={t('languagesHint')}
          autoComplete="off"
          spellCheck={false}
          optional
        />
      </FieldRow>
    </>
  );
}
