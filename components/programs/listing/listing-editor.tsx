'use client';

import { useMutation } from '@tanstack/react-query';
import { useRouter } from 'next/navigation';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/trpc/client';
import { Card } from '@/components/ui/card';
import { Form, SubmitButton } from '@/components/ui/form/form';
import type { Program } from '../use-program';
import { useRoleRefusal } from '../use-role-refusal';
import { CatalogEntry } from './catalog-entry';
import { ListingFields } from './listing-fields';
import { type ListingValues, toListingInput, toListingValues } from './listing-values';

/** Takes the program as the page loaded it: a cached copy could undo somebody's later edit. */
export function ListingEditor({ program }: { program: Program }) {
  const { appid } = program;
  const t = useTranslations('programs.listing');
  const router = useRouter();
  const update = useMutation(useTRPC().programs.updateListing.mutationOptions());
  const refusal = useRoleRefusal(program.roles, 'program.edit');

  async function save(values: ListingValues) {
    await update.mutateAsync({ appid, ...toListingInput(values) });
    // The Back button would otherwise bring up the listing as it was first loaded.
    router.refresh();
  }

  return (
    <Form
      guarded
      stored={{}}
      defaultValues={toListingValues(program)}
      onSubmit={save}
      success={t('saved')}
    >
      {({ fields, values }) => (
        <div className="grid items-start gap-6 xl:grid-cols-[minmax(0,1fr)_22rem]">
          <Card
            title={t('title')}
            description={t('explanation')}
            footer={<SubmitButton unavailable={refusal} />}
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
  );
}
