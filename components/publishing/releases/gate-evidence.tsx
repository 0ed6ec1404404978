import { useTranslations } from 'next-intl';
import { useUnits } from '@/components/core/i18n/use-units';
import { ProgressBar } from '@/components/ui/progress-bar';
import { type Comparison, sides } from '@/server/publishing/releases/vocabulary';
import type { Rollout } from './rollout-actions';

/** The two things that the gate watches, each with both sides and how near it is to a halt. */
export function GateEvidence({ rollout }: { rollout: Rollout }) {
  const t = useTranslations('rollouts.evidence');
  const { percent, duration } = useUnits();
  const { crashes, slowStarts, evidence } = rollout.verdict;
  const versions = { staged: rollout.version, live: rollout.liveVersion };

  function panel(title: string, comparison: Comparison | null, strength: number) {
    const tone = strength < 0.5 ? 'accent' : 'warning';

    return (
      <div className="grid content-between gap-3 rounded-lg border p-3.5">
        <h3 className="font-medium text-compact">{title}</h3>

        <dl className="grid grid-cols-2 gap-3">
          {sides.map((side) => {
            const { users = 0, affected = 0 } = comparison?.[side] ?? {};

            return (
              <div key={side}>
                <dt className="text-muted text-xs">{t(side, { version: versions[side] })}</dt>
                <dd className="font-semibold text-lg">
                  {percent(users > 0 ? affected / users : null)}
                </dd>
                <dd className="text-muted text-xs">{t('share', { affected, users })}</dd>
              </div>
            );
          })}
        </dl>

        <div className="grid gap-1.5 text-muted text-xs">
          {t('strength', { strength })}
          <ProgressBar
            label={title}
            value={strength}
            max={1}
            tone={strength === 1 ? 'danger' : tone}
          />
        </div>
      </div>
    );
  }

  const slowTitle = slowStarts
    ? t('slowOver', { time: duration(slowStarts.overMs), cached: String(slowStarts.cached) })
    : t('slow');

  return (
    <div className="grid gap-4 md:grid-cols-2">
      {panel(t('crashed'), crashes, evidence.crashes)}
      {panel(slowTitle, slowStarts, evidence.slowStarts)}
    </div>
  );
}
