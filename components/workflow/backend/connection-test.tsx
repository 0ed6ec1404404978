import { useMutation } from '@tanstack/react-query';
import { CircleCheck, CircleDashed, CircleMinus, CircleX, PlugZap } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { cn } from '@/components/ui/cn';
import { RelativeTime } from '@/components/ui/relative-time';
import { useAction } from '@/components/ui/use-action';
import { paths } from '@/server/core/console-paths';
import type { Outputs } from '@/server/entry/console/types';
import { connectionSteps } from '@/server/workflow/backend/vocabulary';
import { useBackend } from './use-backend';

const marks = {
  passed: { Icon: CircleCheck, colour: 'text-success' },
  failed: { Icon: CircleX, colour: 'text-danger' },
  skipped: { Icon: CircleMinus, colour: 'text-muted' },
  untried: { Icon: CircleDashed, colour: 'text-muted' },
};

type Problem = NonNullable<Outputs['backend']['test']['problem']>;

export function ConnectionTest({ superappId }: { superappId: string }) {
  const t = useTranslations('backend.test');
  const { url, testedAt } = useBackend(superappId);
  const { busy, run } = useAction();
  const test = useMutation(useTRPC().backend.test.mutationOptions());

  const result = test.data;
  const untried = connectionSteps.map((step) => ({ step, state: 'untried' as const }));
  // Only the last outcome is kept, and a list of untried steps would contradict a pass.
  const steps = result?.steps ?? (testedAt ? [] : untried);

  return (
    <Card
      title={t('title')}
      description={
        testedAt
          ? t.rich('lastPassed', { when: () => <RelativeTime value={testedAt} /> })
          : t('description')
      }
      actions={
        <Button
          icon={<PlugZap />}
          loading={busy}
          unavailable={!url && t('needsUrl')}
          onClick={() => run(() => test.mutateAsync({ superappId }))}
        >
          {t('action')}
        </Button>
      }
    >
      <div role="status" className={cn(steps.length > 0 && 'not-empty:mb-4')}>
        {(result ? result.ok : testedAt) && <Callout tone="success">{t('passed')}</Callout>}
        {result?.problem && <ProblemNotice superappId={superappId} problem={result.problem} />}
      </div>

      <ol aria-label={t('stepsLabel')} className="flex flex-col gap-2.5 text-compact">
        {steps.map(({ step, state }) => {
          const { Icon, colour } = marks[state];

          return (
            <li key={step} className="flex items-center gap-2.5">
              <Icon aria-hidden className={cn('size-4 shrink-0', colour)} />
              <span className={cn('flex-1', state === 'failed' && 'font-medium')}>
                {t(`steps.${step}`)}
              </span>
              {state !== 'untried' && (
                <span className={cn('text-xs', colour)}>{t(`states.${state}`)}</span>
              )}
            </li>
          );
        })}
      </ol>
    </Card>
  );
}

function ProblemNotice({ superappId, problem }: { superappId: string; problem: Problem }) {
  const t = useTranslations('backend');
  const read = useReaderText();
  const { platformAdmin } = useProfile();

  const isAboutKeys = problem.code === 'no_signing_key' || problem.code === 'signature_refused';
  const mayAllowHost = problem.code === 'private_address' && platformAdmin;

  return (
    <Callout
      tone="danger"
      action={
        <>
          {isAboutKeys && (
            <Button size="sm" href={`${paths.superapp(superappId)}/keys`}>
              {t('missing.goToKeys')}
            </Button>
          )}
          {mayAllowHost && (
            <Button size="sm" href={`${paths.platform}/hosts`}>
              {t('test.goToHosts')}
            </Button>
          )}
        </>
      }
    >
      {read(problem.text)}
    </Callout>
  );
}
