import { useTranslations } from 'next-intl';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FieldRow } from '@/components/ui/form/field';
import { TextareaField, TextField } from '@/components/ui/form/text-fields';
import { ageRatings, categories } from '@/server/programs/vocabulary';
import { IconField } from './icon-field';

/** `name` is the name as typed so far, whose initial stands in for a missing icon. */
export function ListingFields({ name }: { name: string }) {
  const t = useTranslations('programs.listing');

  return (
    <>
      <FieldRow>
        <TextField name="name" label={t('name')} autoComplete="off" required />
        <IconField programName={name} />
      </FieldRow>
      <TextareaField name="description" label={t('description')} rows={3} optional />
      <FieldRow>
        <SelectField
          name="category"
          label={t('category')}
          options={categories.map((value) => ({ value, label: t(`categories.${value}`) }))}
          optional
        />
        <SelectField
          name="ageRating"
          label={t('ageRating')}
          options={ageRatings.map((value) => ({ value, label: value }))}
          optional
        />
        <TextField
          name="languages"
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
