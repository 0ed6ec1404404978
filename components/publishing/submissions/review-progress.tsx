import { useMutation, useQuery } from '@tanstack/react-query';
import { Zap } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useReaderText } from '@/components/core/i18n/use-reader-text';
import { useTRPC } from '@/components/core/trpc/client';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { can, type Role } from '@/server/tenancy/access/roles';
import { useSpan } from './use-span';

type Props = { requestId: string; isWaiting: boolean };

export function useReviewProgress({ requestId, isWaiting }: Props) {
  const options = { refetchInterval: isWaiting && 5000 };
  const query = useQuery(useTRPC().submissions.progress.queryOptions({ requestId }, options));

  return query.data;
}

/** A submission's place and usual wait, as its team wants to know them. */
export function Standing({ roles, ...props }: Props & { roles: readonly Role[] }) {
  const t = useTranslations('submissions');
  const span = useSpan();
  const readerText = useReaderText();
  const standing = useReviewProgress(props);
  const ask = useMutation(useTRPC().submissions.askToExpedite.mutationOptions());

  if (standing?.releaseProblem) {
    return (
      <Callout tone="warning" title={t('standing.notReleased')}>
        {readerText(standing.releaseProblem)}
      </Callout>
    );
  }
  if (!standing?.queue || !props.isWaiting) return null;

  const { queue, usualWaitMs, expedite, releasePercent } = standing;
  const sentences = [
    t('standing.waited', { time: span(standing.waitedMs) }),
    usualWaitMs === null
      ? t('standing.target', { time: span(standing.targetMs) })
      : t('standing.usual', { time: span(usualWaitMs) }),
    expedite && t(`standing.expedite.${expedite.status}`),
    releasePercent && t('standing.release', { percent: releasePercent }),
  ];

  const button = (
    <Button size="sm" icon={<Zap />}>
      {t('expedite.ask')}
    </Button>
  );

  return (
    <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 text-compact">
      <div className="min-w-0 flex-1 basis-56">
        <p className="font-medium">
          {standing.isBeingReviewed ? t('standing.inHand') : t('standing.place', queue)}
        </p>
        <p className="text-muted">{sentences.filter(Boolean).join(' ')}</p>
      </div>
      <ConfirmDialog
        trigger={!expedite && can(roles, 'version.submit') ? button : undefined}
        title={t('expedite.title')}
        effect={t('expedite.effect')}
        reason={{ hint: t('expedite.hint') }}
        confirmLabel={t('expedite.ask')}
        onConfirm={({ reason }) => ask.mutateAsync({ requestId: props.requestId, reason })}
        success={t('expedite.sent')}
      />
    </div>
  );
}
