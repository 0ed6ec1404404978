import { ChevronRight } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { Button } from '@/components/ui/button';
import { DescriptionList } from '@/components/ui/description-list';
import { Dialog } from '@/components/ui/dialog';
import { Link } from '@/components/ui/link';
import { DateTime } from '@/components/ui/relative-time';
import { paths } from '@/server/core/console-paths';
import { Actor } from './actor';
import type { AuditEntry } from './audit-list';
import { ChangeTable } from './changes';
import { useTargetName } from './field-words';

function targetPath({ action, appid, targetId }: AuditEntry): string | null {
  if (appid && action.startsWith('version.')) return paths.version(appid, targetId);
  if (appid) return paths.program(appid);
  return action.startsWith('team.') ? paths.team(targetId) : null;
}

export function EntryDetails({ entry }: { entry: AuditEntry }) {
  const t = useTranslations('audit');
  const action = t(`actions.${entry.action}`);
  const targetName = useTargetName()(entry);
  const path = targetPath(entry);

  const target = path ? (
    <Link href={path} className="link">
      {targetName}
    </Link>
  ) : (
    targetName
  );

  return (
    <Dialog
      size="lg"
      title={action}
      trigger={
        <Button
          variant="ghost"
          aria-label={t('detailsOf', { action, target: targetName })}
          icon={<ChevronRight />}
          className="w-8 px-0"
        />
      }
    >
      <DescriptionList
        items={[
          { label: t('target'), value: target },
          !!entry.itemName && { label: t('itemId'), value: entry.targetName },
          !!entry.programName && { label: t('program'), value: entry.programName },
          !!entry.teamName && { label: t('team'), value: entry.teamName },
          { label: t('actor'), value: <Actor entry={entry} /> },
          { label: t('when'), value: <DateTime value={entry.at} /> },
          { label: t('address'), value: entry.address },
        ]}
      />
      <ChangeTable entry={entry} />
    </Dialog>
  );
}
