import { useMutation } from '@tanstack/react-query';
import { useTranslations } from 'next-intl';
import { useTRPC } from '@/components/core/trpc/client';
import { Standing, useReviewProgress } from '@/components/publishing/submissions/review-progress';
import { useShortcuts } from '@/components/publishing/submissions/shortcuts';
import { useSpan } from '@/components/publishing/submissions/use-span';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Card } from '@/components/ui/card';
import { SelectField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { RelativeTime } from '@/components/ui/relative-time';
import { useAction } from '@/components/ui/use-action';
import { useBench } from './use-bench';

export function QueueCard() {
  const t = useTranslations('workbench.queue');
  const span = useSpan();
  const bench = useBench();
  const standing = useReviewProgress(bench);
  const { requestId, request, isWaiting, mayDecide } = bench;

  const forTeam = <Standing requestId={requestId} isWaiting={isWaiting} roles={request.roles} />;
  if (!isWaiting || !standing) return forTeam;
  if (!mayDecide) return <Card title={t('title')}>{forTeam}</Card>;

  const times = { waited: span(standing.waitedMs), target: span(standing.targetMs) };
  const isOverdue = standing.waitedMs > standing.targetMs;

  return (
    <Card
      title={t('title')}
      description={
        <span className={isOverdue ? 'font-medium text-danger' : undefined}>{t('age', times)}</span>
      }
    >
      <div className="grid grid-cols-1 gap-3 text-compact">
        <Claim />
        {standing.expedite && standing.expedite.status !== 'declined' && (
          <Expedite {...standing.expedite} />
        )}
      </div>
    </Card>
  );
}

function Claim() {
  const t = useTranslations('workbench.queue');
  const trpc = useTRPC();
  const { id: personId } = useProfile();
  const { requestId, desk } = useBench();
  const { busy, run } = useAction();
  const claim = useMutation(trpc.submissions.claim.mutationOptions());
  const assign = useMutation(trpc.submissions.assign.mutationOptions());

  const holder = desk.claim;
  const isMine = holder?.id === personId;
  // A colleague may have taken over since the page last looked, and their claim must stand.
  const release = () => assign.mutateAsync({ requestId, holderId: personId });
  const toggle = () => void run(isMine ? release : () => claim.mutateAsync({ requestId }));
  useShortcuts({ c: toggle });

  return (
    <>
      {holder ? (
        <p>
          <span className="font-medium">
            {isMine ? t('yours') : t('theirs', { name: holder.name })}
          </span>{' '}
          <span className="text-muted">
            {t.rich('lapses', { when: () => <RelativeTime value={holder.until} /> })}
          </span>
        </p>
      ) : (
        <p className="text-muted">{t('free')}</p>
      )}
      <div className="flex flex-wrap gap-2">
        {(isMine || !holder) && (
          <Button size="sm" loading={busy} onClick={toggle} aria-keyshortcuts="c">
            {t(isMine ? 'release' : 'claim')}
          </Button>
        )}
        <FormDialog
          size="sm"
          trigger={<Button size="sm">{t(holder ? 'reassign' : 'assign')}</Button>}
          title={t('assignTitle')}
          submitLabel={t('assign')}
          defaultValues={{ reviewerId: holder?.id ?? '' }}
          onSubmit={({ reviewerId }) =>
            assign.mutateAsync({ requestId, reviewerId: reviewerId || null })
          }
        >
          {({ fields }) => (
            <SelectField
              field={fields.reviewerId}
              label={t('reviewer')}
              options={[
                { value: '', label: t('nobody') },
                ...desk.reviewers.map(({ id, name }) => ({ value: id, label: name })),
              ]}
            />
          )}
        </FormDialog>
      </div>
    </>
  );
}

function Expedite({ status, reason }: { status: string; reason: string | null }) {
  const t = useTranslations('submissions.expedite');
  const { requestId } = useBench();
  const { busy, run } = useAction();
  const answer = useMutation(useTRPC().submissions.answerExpedite.mutationOptions());

  return (
    <Callout title={t(status === 'asked' ? 'asked' : 'granted')}>
      <p className="whitespace-pre-wrap">{reason}</p>
      {status === 'asked' && (
        <div className="mt-2 flex flex-wrap gap-2">
          {(['granted', 'declined'] as const).map((given) => (
            <Button
              key={given}
              size="sm"
              disabled={busy}
              onClick={() => run(() => answer.mutateAsync({ requestId, status: given }))}
            >
              {t(`answers.${given}`)}
            </Button>
          ))}
        </div>
      )}
    </Callout>
  );
}
