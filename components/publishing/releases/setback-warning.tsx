import { useTranslations } from 'next-intl';
import type { Version } from '@/components/publishing/versions/version-state';
import { Callout } from '@/components/ui/callout';

export type ReleaseTarget = Pick<Version, 'id' | 'version' | 'setback'>;

export function SetbackWarning({ target: { version, setback } }: { target: ReleaseTarget }) {
  const t = useTranslations('releases.setbacks');

  return setback && <Callout tone="warning">{t(setback, { version })}</Callout>;
}
