import { useTranslations } from 'next-intl';
import { Card } from '@/components/ui/card';
import { CopyButton } from '@/components/ui/copy';
import { useBench } from './use-bench';

export function NotesCard() {
  const t = useTranslations('workbench.notes');
  const { version, desk } = useBench();
  if (!version.description && !desk.testAccount) return null;

  return (
    <Card title={t('title')}>
      <div className="wrap-anywhere grid grid-cols-1 gap-3 whitespace-pre-wrap text-compact">
        {version.description && <p>{version.description}</p>}
        {desk.testAccount && (
          <div>
            <h3 className="text-muted">{t('testAccount')}</h3>
            <div className="mt-1 flex items-start justify-between gap-2 rounded-lg bg-subtle py-1 pr-1 pl-3">
              <code className="py-1 text-xs/5">{desk.testAccount}</code>
              <CopyButton value={desk.testAccount} label={t('testAccount')} />
            </div>
          </div>
        )}
      </div>
    </Card>
  );
}
