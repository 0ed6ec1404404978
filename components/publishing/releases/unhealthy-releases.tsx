import { useQuery } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { ProgramIcon } from '@/components/ui/avatar';
import { Card } from '@/components/ui/card';
import { Link } from '@/components/ui/link';
import { paths } from '@/server/core/console-paths';
import { findingParams } from '@/server/publishing/releases/vocabulary';
import { iconPath } from '@/server/tenancy/programs/vocabulary';
import { RolloutBadge } from './rollout-badge';

/** Shows nothing while every staged release is well. */
export function UnhealthyReleases({ superappId }: { superappId: string }) {
  const t = useTranslations('rollouts');
  const { data } = useQuery(
    useTRPC().rollouts.unhealthy.queryOptions({ superappId }, { refetchInterval: 30_000 }),
  );
  if (!data?.length) return null;

  return (
    <Card flush tone="danger" title={t('unhealthy')}>
      <ul className="divide-y">
        {data.map(({ id, appid, name, icon, verdict, ...rollout }) => (
          <li key={id}>
            <Link
              href={paths.program(appid)}
              className="flex items-center gap-3 px-4 py-3 -outline-offset-2 hover:bg-canvas sm:px-5"
            >
              <ProgramIcon name={name} src={iconPath(icon)} />
              <span className="wrap-anywhere min-w-0">
                <span className="flex flex-wrap items-center gap-2 font-medium">
                  {`${name} ${rollout.version}`}
                  <RolloutBadge {...rollout} />
                </span>
                <span className="text-compact text-muted">
                  {t(`findings.${verdict.finding}`, findingParams(verdict, rollout))}
                </span>
              </span>
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
