import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import lt from 'semver/functions/lt';
import { useTRPC } from '@/components/core/trpc/client';
import { isTakenDown, type Program } from '@/components/tenancy/programs/use-program';
import { Card } from '@/components/ui/card';
import { DescriptionList } from '@/components/ui/description-list';
import { Link } from '@/components/ui/link';
import { RelativeTime } from '@/components/ui/relative-time';
import { paths } from '@/server/core/console-paths';
import { approvedVersionsInput, latestReleaseInput } from './release-list';
import { RollBack } from './roll-back';

type Props = { program: Program; live: NonNullable<Program['liveVersion']> };

export function LiveVersionCard({ program, live }: Props) {
  const { appid } = program;
  const t = useTranslations('releases.live');
  const trpc = useTRPC();

  const releases = useQuery(trpc.releases.list.queryOptions(latestReleaseInput(appid))).data;
  const approved = useQuery(trpc.versions.list.queryOptions(approvedVersionsInput(appid))).data;

  const release = releases?.liveRelease;
  const previousId = releases?.rollbackVersionId;
  const targets = (approved?.items ?? []).filter(
    ({ id, version, wasReleased }) =>
      id === previousId || (wasReleased && lt(version, live.version)),
  );

  const link = (
    <Link href={paths.version(appid, live.id)} className="link">
      {live.version}
    </Link>
  );

  return (
    <Card
      title={t(isTakenDown(program) ? 'titleWhileDown' : 'title')}
      actions={<RollBack program={program} targets={targets} previousId={previousId} />}
    >
      <DescriptionList
        layout="grid"
        items={[
          { label: t('version'), value: link },
          { label: t('release'), value: release && t('number', { number: release.number }) },
          { label: t('by'), value: release && (release.releasedBy ?? t('bySystem')) },
          { label: t('when'), value: release && <RelativeTime value={release.createdAt} /> },
        ]}
      />
    </Card>
  );
}
