import { useTranslations } from 'next-intl';
import type { ComponentProps } from 'react';
import { Standing } from '@/components/publishing/submissions/review-progress';
import type { Program } from '@/components/tenancy/programs/use-program';
import { AnswerText } from '@/components/tenancy/requests/answer-text';
import { Callout } from '@/components/ui/callout';
import { VersionActions } from './version-actions';
import { stateOf, type Version, type VersionState } from './version-state';
import { VersionStepper } from './version-stepper';

const tones: Partial<Record<VersionState, ComponentProps<typeof Callout>['tone']>> = {
  checking: 'info',
  in_review: 'info',
  blocked: 'danger',
  rejected: 'danger',
  approved: 'success',
  staged: 'info',
  halted: 'danger',
  rolled_back: 'warning',
  live: 'success',
};

/** Where a version stands between upload and release, and what to do next. */
export function VersionPath({ program, version }: { program: Program; version: Version }) {
  const t = useTranslations('versions.next');
  const policy = useTranslations('review.rounds')('policy');
  const state = stateOf(version, program);
  const request = version.requests.at(-1);
  const answer = (state === 'rejected' || state === 'approved') && request?.answer;

  const facts = {
    errors: version.errorCount,
    warnings: version.warningCount,
    by: request?.settledBy?.name ?? policy,
    live: program.liveVersion?.version ?? '',
  };

  return (
    <div className="grid grid-cols-1 gap-5">
      <VersionStepper version={version} />
      <Callout
        tone={tones[state] ?? 'neutral'}
        action={<VersionActions program={program} version={version} />}
      >
        <div role="status">
          <p className="font-semibold">{t(`${state}.title`, facts)}</p>
          {answer && (
            <blockquote className="my-1.5 whitespace-pre-wrap border-current/25 border-l-2 pl-3">
              <AnswerText text={answer} />
            </blockquote>
          )}
          <p>{t(`${state}.hint`, facts)}</p>
        </div>
      </Callout>
      {request && (state === 'in_review' || state === 'approved') && (
        <Standing
          key={state}
          requestId={request.id}
          isWaiting={state === 'in_review'}
          roles={version.roles}
        />
      )}
    </div>
  );
}
