import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { useProfile } from '@/components/tenancy/account/use-profile';
import { Link } from '@/components/ui/link';
import { PageHeader } from '@/components/ui/page-header';
import { paths } from '@/server/core/console-paths';
import { RequestStatusBadge } from './request-status';
import type { ReviewRequest } from './subject';

export function RequestHeader({
  request,
  actions,
}: {
  request: ReviewRequest;
  actions: ReactNode;
}) {
  const t = useTranslations();
  const { type, title, status, team, superappId } = request;
  const isStaff = useProfile().superapps.some(({ id }) => id === superappId);

  const staffList =
    type === 'version'
      ? { label: t('submissions.title'), href: paths.reviews(superappId) }
      : { label: t('review.inbox.title'), href: `${paths.superapp(superappId)}/inbox` };
  const teamList = { label: t('review.sent.title'), href: `${paths.team(team.id)}/requests` };

  return (
    <PageHeader
      breadcrumbs={[
        isStaff ? staffList : teamList,
        { label: type === 'version' ? title : t(`review.types.${type}.name`) },
      ]}
      title={title}
      status={<RequestStatusBadge type={type} status={status} />}
      description={
        <>
          {request.requestedBy
            ? t('review.from', { team: team.name, email: request.requestedBy.email })
            : t('review.fromUsers', { team: team.name })}
          {' · '}
          <Link href={request.subjectPath} className="link whitespace-nowrap">
            {t(`review.types.${type}.open`)}
          </Link>
        </>
      }
      actions={actions}
    />
  );
}
