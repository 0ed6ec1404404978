import { useTranslations } from 'next-intl';
import { type Step, Stepper } from '@/components/ui/stepper';
import type { Version } from './version-state';

export function VersionStepper({ version }: { version: Version }) {
  const t = useTranslations('versions.steps');
  const { status } = version;
  const request = status === 'withdrawn' ? undefined : version.requests.at(-1);
  const release = version.releases.at(-1);

  function checks(): Step {
    if (status === 'checking') return { label: t('checking'), state: 'current' };

    const when = version.checkedAt;
    if (status === 'blocked') return { label: t('blocked'), state: 'failed', when };
    return { label: t('checked'), state: 'done', when };
  }

  function submission(): Step {
    if (request) {
      const { requestedBy, createdAt } = request;
      return { label: t('submitted'), state: 'done', who: requestedBy?.name, when: createdAt };
    }

    const isNext = status === 'ready' || status === 'withdrawn';
    return { label: t('submit'), state: isNext ? 'current' : 'upcoming' };
  }

  function review(): Step {
    const decision = { who: request?.settledBy?.name, when: request?.settledAt };

    if (status === 'approved') return { label: t('approved'), state: 'done', ...decision };
    if (status === 'rejected') return { label: t('rejected'), state: 'failed', ...decision };
    return { label: t('review'), state: status === 'in_review' ? 'current' : 'upcoming' };
  }

  function going(): Step {
    if (release) {
      const { releasedBy, createdAt } = release;
      return { label: t('released'), state: 'done', who: releasedBy, when: createdAt };
    }
    return { label: t('release'), state: status === 'approved' ? 'current' : 'upcoming' };
  }

  const upload: Step = {
    label: t('uploaded'),
    state: 'done',
    who: version.uploadedBy.name,
    when: version.createdAt,
  };

  return <Stepper label={t('label')} steps={[upload, checks(), submission(), review(), going()]} />;
}
