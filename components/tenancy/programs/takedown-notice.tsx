import { useTranslations } from 'next-intl';
import { Callout } from '@/components/ui/callout';
import type { Program } from './use-program';

export function TakedownNotice({ program }: { program: Program }) {
  const t = useTranslations('programs.takedown');

  if (program.suspendedAt) {
    return (
      <Callout tone="danger" title={t('suspendedTitle')}>
        <p className="whitespace-pre-wrap">{program.suspensionReason}</p>
        <p className="text-muted">{t('suspendedHint')}</p>
      </Callout>
    );
  }

  if (!program.takenDownAt) return null;

  return (
    <Callout tone="warning" title={t('takenDownTitle')}>
      {t('takenDownHint')}
    </Callout>
  );
}
