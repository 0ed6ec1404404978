import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import type { Outputs } from '@/server/console/types';

type Props = { base: string; summary: Outputs['superapps']['summary'] };

export function SetupChecklist({ base, summary }: Props) {
  const t = useTranslations('superapps.checklist');

  const steps = [
    { name: 'team', done: summary.teams > 0, path: '/teams' },
    { name: 'reviewer', done: summary.reviewers > 0, path: '/members' },
    { name: 'program', done: summary.programs > 0, path: '/teams' },
    { name: 'release', done: summary.releasedPrograms > 0, path: '/programs' },
  ] as const;
  const next = steps.find((step) => !step.done);

  return (
    <Card title={t('title')}>
      <Checklist
        items={steps.map((step) => ({
          title: t(`${step.name}.title`),
          description: t(`${step.name}.description`),
          done: step.done,
          action: (
            <Button variant={step === next ? 'primary' : 'secondary'} href={base + step.path}>
              {t(`${step.name}.action`)}
            </Button>
          ),
        }))}
      />
    </Card>
  );
}
