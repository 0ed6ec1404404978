import { getTranslations } from 'next-intl/server';
import { CatalogEntry } from '@/components/programs/listing/catalog-entry';
import { type Listing, toListingValues } from '@/components/programs/listing/listing-values';
import { Simulator } from '@/components/simulator/simulator';
import { Card } from '@/components/ui/card';
import { PreviewGrants } from '@/components/versions/preview-grants';
import { VersionReport } from '@/components/versions/report/version-report';
import { load } from '@/server/console/prefetch';
import type { SubjectProps } from './subject';

function loadVersion(versionId: string) {
  return load((trpc) => trpc.versions.get.queryOptions({ versionId }));
}

export async function VersionSubject({ request }: SubjectProps) {
  const t = await getTranslations('review.version');
  const version = await loadVersion(request.subjectId);
  const program = await load((trpc) => trpc.programs.get.queryOptions({ appid: version.appid }));

  const liveId = request.status === 'pending' ? program.liveVersionId : null;
  const baseline = liveId ? await loadVersion(liveId) : undefined;
  const listing = (request.snapshot?.listing as Listing | undefined) ?? program;

  const { id, appid, roles, facts } = version;

  return (
    <>
      <Simulator kind={program.kind} version={{ id, appid, roles, facts }} />
      <VersionReport program={program} version={version} baseline={baseline}>
        {version.description && (
          <Card title={t('changes')}>
            <p className="wrap-anywhere whitespace-pre-wrap">{version.description}</p>
          </Card>
        )}
        <Card title={t('listing')} description={t('listingHint')}>
          <CatalogEntry listing={toListingValues(listing)} team={request.team.name} />
        </Card>
        <PreviewGrants
          version={{ id: version.id, version: version.version, roles: version.roles }}
        />
      </VersionReport>
    </>
  );
}
