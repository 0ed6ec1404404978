'use client';

import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { ProposalNotice } from '@/components/tenancy/requests/proposal-notice';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form/form';
import type { Edits } from '@/components/ui/form/use-edits';
import { toast } from '@/components/ui/toast';
import { useProgram } from '../use-program';
import { useRoleRefusal } from '../use-role-refusal';
import { CatalogEntry } from './catalog-entry';
import { ListingFields } from './listing-fields';
import { type ListingValues, toListingInput, toListingValues } from './listing-values';

/** The form holds the change that waits for review, if there is one, and else the approved listing. */
export function ListingEditor({ appid }: { appid: string }) {
  const t = useTranslations('programs.listing');
  const review = useTranslations('review.proposal');
  const program = useProgram(appid);
  const update = useMutation(useTRPC().programs.updateListing.mutationOptions());
  const refusal = useRoleRefusal(program.roles, 'program.edit');

  const { listingNeedsReview, pendingListing = null, rejectedListing } = program;
  const latest = pendingListing ?? program;

  async function save(values: ListingValues, { changes }: Edits<object>) {
    const saved = await update.mutateAsync({ appid, ...changes(toListingInput(values)) });
    toast.success(saved.pendingListing ? review('submitted') : t('saved'));
  }

  return (
    <>
      <ProposalNotice
        type="listing"
        pending={pendingListing}
        rejected={rejectedListing}
        unavailable={refusal}
      />
      <Form
        guarded
        stored={{ ...latest, iconData: latest.icon }}
        defaultValues={toListingValues(latest)}
        onSubmit={save}
      >
        {({ fields, values }) => (
          <div className="grid items-start gap-6 xl:grid-cols-[minmax(0,1fr)_22rem]">
            <Card
              title={t('title')}
              description={t('explanation', { needsReview: String(listingNeedsReview) })}
              footer={
                <SubmitButton unavailable={refusal}>
                  {listingNeedsReview ? review('submit') : undefined}
                </SubmitButton>
              }
            >
              <fieldset disabled={!!refusal} className="flex min-w-0 flex-col gap-5">
                <ListingFields fields={fields} name={values.name} />
              </fieldset>
            </Card>

            <Card
              title={t('preview')}
              description={t(program.kind === 'plugin' ? 'previewOfPlugin' : 'previewHint', {
                superapp: program.superapp.name,
              })}
            >
              <CatalogEntry listing={values} team={program.team.name} />
            </Card>
          </div>
        )}
      </Form>
    </>
  );
}
