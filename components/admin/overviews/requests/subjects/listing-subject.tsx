import { dequal } from 'dequal';
import { useFormatter, useTranslations } from 'next-intl';
import { CatalogEntry } from '@/components/tenancy/programs/listing/catalog-entry';
import {
  type Listing,
  toListingValues,
} from '@/components/tenancy/programs/listing/listing-values';
import { Card, Section } from '@/components/ui/card';
import type { SubjectProps } from '@/components/workflow/review/subject';
import { proposalIn } from '@/server/workflow/review/vocabulary';

export function ListingSubject({ request }: SubjectProps) {
  const t = useTranslations();
  const format = useFormatter();
  const proposal = proposalIn<Listing>(request);

  const changed = (Object.keys(proposal.after) as (keyof Listing)[])
    .filter((field) => !dequal(proposal.before[field], proposal.after[field]))
    .map((field) => t(`programs.listing.${field}`));

  return (
    <Section title={t('review.proposal.changed', { fields: format.list(changed) })}>
      <div className="grid items-start gap-6 md:grid-cols-2">
        {(['before', 'after'] as const).map((side) => (
          <Card key={side} title={t(`review.proposal.${side}`)}>
            <CatalogEntry listing={toListingValues(proposal[side])} team={request.team.name} />
          </Card>
        ))}
      </div>
    </Section>
  );
}
