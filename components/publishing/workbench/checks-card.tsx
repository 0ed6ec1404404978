import { useMutation } from '@tanstack/react-query';
import { RotateCw } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { RiskBadge, useRiskReasons } from '@/components/publishing/submissions/risk';
import { StatusBadge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { useAction } from '@/components/ui/use-action';
import { evidenceChecks, type Gap } from '@/server/publishing/evidence/vocabulary';
import { useBench } from './use-bench';

const tones = {
  passed: 'success',
  flagged: 'warning',
  not_checked: 'neutral',
  gathering: 'info',
} as const;

export function ChecksCard() {
  const t = useTranslations('evidence');
  const reasonsOf = useRiskReasons();
  const { comparison, version, isWaiting, mayRead } = useBench();
  const { evidence, risk } = comparison;
  const { busy, run } = useAction();
  const regather = useMutation(useTRPC().evidence.regather.mutationOptions());

  const isGathering = evidence.status === 'gathering' && isWaiting;
  const explain = (gap: Gap) =>
    t(`reasons.${gap.code}`, ('params' in gap ? gap.params : {}) as never);

  const checks = evidenceChecks.map((name) => {
    const check = evidence.report?.checks.find((one) => one.name === name);
    const status = isGathering ? ('gathering' as const) : (check?.status ?? 'not_checked');
    const why = check ? check.gap && explain(check.gap) : t('reasons.not_gathered');

    return { name, status, why: isGathering ? null : why };
  });

  const again = (
    <Button
      size="sm"
      icon={<RotateCw />}
      loading={busy}
      onClick={() => run(() => regather.mutateAsync({ versionId: version.id }))}
    >
      {t(evidence.report ? 'again' : 'gather')}
    </Button>
  );

  return (
    <Card
      title={
        <span className="flex flex-wrap items-center gap-2">
          {t('title')} <RiskBadge level={risk.level} />
        </span>
      }
      description={reasonsOf(risk.reasons) || (risk.level && t('routine'))}
      actions={isWaiting && mayRead && !isGathering && again}
    >
      <ul className="grid grid-cols-2 gap-2 text-compact sm:grid-cols-5">
        {checks.map(({ name, status }) => (
          <li
            key={name}
            className="grid content-between justify-items-start gap-1.5 rounded-lg border p-2.5"
          >
            {t(`checks.${name}`)}
            <StatusBadge tone={tones[status]} busy={isGathering}>
              {t(`statuses.${status}`)}
            </StatusBadge>
          </li>
        ))}
      </ul>
      {[...new Set(checks.flatMap(({ why }) => why ?? []))].map((why) => (
        <p key={why} className="wrap-anywhere mt-3 text-compact text-muted">
          <span className="mr-1.5 font-medium text-ink">
            {checks
              .flatMap((check) => (check.why === why ? t(`checks.${check.name}`) : []))
              .join(' · ')}
          </span>
          {why}
        </p>
      ))}
    </Card>
  );
}
