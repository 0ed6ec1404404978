import { useLocale, useTranslations } from 'next-intl';
import { ProgramIcon } from '@/components/ui/avatar';
import { DescriptionList } from '@/components/ui/description-list';
import { type ListingValues, splitLanguages } from './listing-values';

function languageName(tag: string, locale: string): string {
  try {
    return new Intl.DisplayNames(locale, { type: 'language' }).of(tag.replaceAll('_', '-')) ?? tag;
  } catch {
    // A tag that is still being typed.
    return tag;
  }
}

/** A listing as the superapp's users meet it. */
export function CatalogEntry({ listing, team }: { listing: ListingValues; team: string }) {
  const { name, iconData, description, category, ageRating } = listing;
  const t = useTranslations('programs.listing');
  const locale = useLocale();
  const languages = splitLanguages(listing.languages).map((tag) => languageName(tag, locale));

  // The server's names for languages may differ from the browser's.
  const languageList = <span suppressHydrationWarning>{languages.join(' · ')}</span>;

  return (
    <div className="wrap-anywhere grid gap-4">
      <div className="flex items-center gap-3.5">
        <ProgramIcon key={iconData} name={name} src={iconData} size="xl" />
        <div className="min-w-0">
          <p className="font-semibold text-base tracking-tight">{name}</p>
          <p className="text-compact text-muted">{team}</p>
        </div>
      </div>

      {description.trim() ? (
        <p className="whitespace-pre-wrap">{description}</p>
      ) : (
        <p className="text-muted">{t('noDescription')}</p>
      )}

      <DescriptionList
        items={[
          { label: t('category'), value: category && t(`categories.${category}`) },
          { label: t('ageRating'), value: ageRating },
          { label: t('languages'), value: languages.length > 0 ? languageList : null },
        ]}
      />
    </div>
  );
}
