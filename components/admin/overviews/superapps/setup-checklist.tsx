import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { Checklist } from '@/components/ui/checklist';
import { useBackend } from '@/components/workflow/backend/use-backend';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';

type Props = { superappId: string; summary: Outputs['superapps']['summary'] };

export function SetupChecklist({ superappId, summary }: Props) {
  const t = useTranslations('superapps.checklist');
  const { testedAt, hasKey } = useBackend(superappId);

  const base = paths.superapp(superappId);
  const isConnected = testedAt !== null && hasKey.user_token;
  if (isConnected && summary.releasedPrograms > 0) return null;

  const steps = [
    { name: 'team', done: summary.teams > 0, path: '/teams' },
    { name: 'reviewer', done: summary.reviewers > 0, path: '/members' },
    { name: 'program', done: summary.programs > 0, path: '/teams' },
    { name: 'release', done: summary.releasedPrograms > 0, path: '/programs' },
    { name: 'backend', done: isConnected, path: '/backend' },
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
