import { useMutation } from '@tanstack/react-query';
import { ArrowRight, Check } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { useTRPC } from '@/components/core/trpc/client';
import { useReviewProgress } from '@/components/publishing/submissions/review-progress';
import { useShortcuts } from '@/components/publishing/submissions/shortcuts';
import { useClaimNext } from '@/components/publishing/submissions/use-claim-next';
import { usePolicyText } from '@/components/publishing/submissions/use-policy-text';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { useRoleRefusal } from '@/components/tenancy/programs/use-role-refusal';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { FormError } from '@/components/ui/failure';
import { CheckboxGroupField } from '@/components/ui/form/choice-fields';
import { FormDialog } from '@/components/ui/form/form-dialog';
import { TextareaField } from '@/components/ui/form/text-fields';
import { toast } from '@/components/ui/toast';
import { can } from '@/server/tenancy/access/roles';
import { useBench } from './use-bench';

type Opening = { open: boolean; onOpenChange(open: boolean): void };
type Verb = 'approve' | 'reject' | 'withdraw';

/** The dialogs outlast their buttons, so that whoever comes second is told, and keeps their text. */
export function Decision() {
  const t = useTranslations('review');
  const { request, requestId, isWaiting, isReviewer, mayDecide } = useBench();
  const [asked, setAsked] = useState<Verb | null>(null);
  const { busy, goNext: leave } = useClaimNext(request.superappId, requestId);
  const withdraw = useMutation(useTRPC().requests.withdraw.mutationOptions());

  const unavailable =
    useRoleRefusal(request.roles, 'version.decide') ?? (request.mustStandAside && t('standAside'));
  const ask = (verb: Verb) => () => setAsked(verb);
  const opening = (verb: Verb): Opening => ({
    open: asked === verb,
    onOpenChange: () => setAsked(null),
  });

  function goNext() {
    const unsent = [...document.querySelectorAll('textarea')].find(({ value }) => value.trim());
    if (!unsent) return leave();

    unsent.focus();
    toast.info(t('unsent'));
  }

  useShortcuts({
    a: mayDecide && ask('approve'),
    r: mayDecide && ask('reject'),
    n: isReviewer && goNext,
  });

  return (
    <>
      {isWaiting && can(request.roles, 'version.submit') && (
        <Button onClick={ask('withdraw')}>{t('withdraw.action')}</Button>
      )}
      {isReviewer && (
        <Button
          variant={isWaiting ? 'secondary' : 'primary'}
          loading={busy}
          onClick={goNext}
          aria-keyshortcuts="n"
        >
          {t('next')}
          <ArrowRight />
        </Button>
      )}
      {isWaiting && (
        <>
          <Button
            variant="danger-outline"
            unavailable={unavailable}
            onClick={ask('reject')}
            aria-keyshortcuts="r"
          >
            {t('reject.action')}
          </Button>
          <Button
            variant="primary"
            icon={<Check />}
            unavailable={unavailable}
            onClick={ask('approve')}
            aria-keyshortcuts="a"
          >
            {t('approve.action')}
          </Button>
        </>
      )}

      <Approve {...opening('approve')} />
      <Reject {...opening('reject')} />
      <ConfirmDialog
        {...opening('withdraw')}
        title={t('withdraw.title', { title: request.title })}
        effect={t('types.version.withdraw')}
        confirmLabel={t('withdraw.action')}
        onConfirm={() => withdraw.mutateAsync({ requestId })}
        success={t('withdraw.done')}
      />
    </>
  );
}

/** What the reviewer may have overlooked. */
function useCautions(): string[] {
  const t = useTranslations('workbench.cautions');
  const { id: personId } = useProfile();
  const { comparison, desk } = useBench();
  const { evidence, risk } = comparison;

  const countOf = (code: string) => risk.reasons.find((reason) => reason.code === code)?.count ?? 0;
  const unticked = desk.checklist.filter(({ ticked }) => !ticked).length;

  return [
    desk.claim && desk.claim.id !== personId && t('claimed', { name: desk.claim.name }),
    evidence.status !== 'done' && t('noEvidence'),
    countOf('not_checked') > 0 && t('notChecked', { count: countOf('not_checked') }),
    countOf('errors') > 0 && t('errors', { count: countOf('errors') }),
    countOf('warnings') > 0 && t('warnings', { count: countOf('warnings') }),
    desk.requiresChecklist && unticked > 0 && t('unticked', { count: unticked }),
  ].filter((caution) => typeof caution === 'string');
}

function Approve(opening: Opening) {
  const t = useTranslations();
  const bench = useBench();
  const { request, requestId } = bench;
  const percent = useReviewProgress(bench)?.releasePercent;
  const cautions = useCautions();
  const approve = useMutation(useTRPC().requests.approve.mutationOptions());

  return (
    <ConfirmDialog
      {...opening}
      title={t('review.approve.title', { title: request.title })}
      effect={percent ? t('workbench.releases', { percent }) : t('review.types.version.approve')}
      confirmLabel={t('review.approve.action')}
      reason={{ name: 'note', label: t('review.approve.note'), optional: true }}
      facts={{ facts: request.facts }}
      onConfirm={({ reason, expected }) =>
        approve.mutateAsync({ requestId, note: reason, expected })
      }
      success={t('review.approve.done')}
    >
      {cautions.length > 0 && (
        <Callout tone="warning">
          {cautions.map((caution) => (
            <p key={caution}>{caution}</p>
          ))}
        </Callout>
      )}
    </ConfirmDialog>
  );
}

function Reject(opening: Opening) {
  const t = useTranslations();
  const { request, requestId, version, desk, threads } = useBench();
  const { textOf } = usePolicyText();
  const reject = useMutation(useTRPC().requests.reject.mutationOptions());
  const count = threads.filter(({ versionId }) => versionId === version.id).length;

  function submit({ reasons, reason }: { reasons: string[]; reason: string }) {
    if (reasons.length === 0 && !reason.trim() && desk.reasons.length > 0) {
      const message = t('workbench.reasonOrRule');
      throw new FormError(message, { reason: message });
    }

    const lines = [...reasons.map(textOf), reason];
    return reject.mutateAsync({ requestId, reasons, reason: lines.join('\n') });
  }

  return (
    <FormDialog
      {...opening}
      tone="danger"
      title={t('review.reject.title', { title: request.title })}
      description={t('review.types.version.reject')}
      submitLabel={t('review.reject.action')}
      defaultValues={{ reasons: [] as string[], reason: '' }}
      onSubmit={submit}
      success={t('review.reject.done')}
    >
      {({ fields }) => (
        <>
          <TextareaField
            field={fields.reason}
            label={t('ui.confirm.reason')}
            hint={t('workbench.rejectHint', { count })}
            rows={3}
          />
          {desk.reasons.length > 0 && (
            <CheckboxGroupField
              field={fields.reasons}
              affects={[fields.reason]}
              label={t('workbench.rules')}
              options={desk.reasons.map((value) => ({ value, label: textOf(value) }))}
            />
          )}
        </>
      )}
    </FormDialog>
  );
}
