'use client';

import { useTranslations } from 'next-intl';
import { UploadVersion } from '@/components/publishing/versions/upload/upload-version';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { pagesFor, programTabs } from '@/components/tenancy/programs/program-pages';
import { ProgramStatusBadge } from '@/components/tenancy/programs/program-status';
import { TakedownNotice } from '@/components/tenancy/programs/takedown-notice';
import { useProgram, useRefreshOnRelease } from '@/components/tenancy/programs/use-program';
import { ProgramIcon } from '@/components/ui/avatar';
import { CopyField } from '@/components/ui/copy';
import { LinkTabs } from '@/components/ui/link-tabs';
import { PageHeader } from '@/components/ui/page-header';
import { paths } from '@/server/core/console-paths';
import { iconPath } from '@/server/tenancy/programs/vocabulary';

export function ProgramHeader({ appid }: { appid: string }) {
  const t = useTranslations('programs');
  const program = useProgram(appid);
  const { name, team, superapp } = program;

  useRefreshOnRelease(program);

  const isMember = useProfile().teams.some(({ id }) => id === team.id);
  const allPrograms = { label: t('title'), href: `${paths.superapp(superapp.id)}/programs` };
  const teamPrograms = { label: team.name, href: paths.team(team.id) };

  const tabs = pagesFor(program.kind, programTabs).map((tab) => ({
    href: paths.program(appid) + tab.path,
    label: t(`pages.${tab.name}`),
  }));

  return (
    <div className="flex min-w-0 flex-col gap-4">
      <PageHeader
        breadcrumbs={[...(isMember ? [] : [allPrograms]), teamPrograms, { label: name }]}
        icon={<ProgramIcon name={name} src={iconPath(program.icon)} size="lg" />}
        title={name}
        status={<ProgramStatusBadge status={program.status} />}
        description={
          <span className="flex flex-wrap items-center gap-x-3 text-compact">
            {t(`kinds.${program.kind}.name`)}
            <CopyField inline value={appid} label={t('appid')} />
          </span>
        }
        actions={<UploadVersion program={program} />}
      />
      <LinkTabs label={t('tabs')} tabs={tabs} />
      <TakedownNotice program={program} />
    </div>
  );
}
