import type { RouteProps } from '@/components/core/route-props';
import { titled } from '@/components/tenancy/access/titled';
import { mailList } from '@/components/tenancy/mail/mail-list';
import { MailView } from '@/components/tenancy/mail/mail-view';
import { Hydrate, load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('shell.nav.mail'), 'platform');

export default async function MailPage({ searchParams }: RouteProps) {
  const input = mailList.parse(await searchParams);
  await load((trpc) => trpc.mail.list.queryOptions(input));

  return (
    <Hydrate>
      <MailView />
    </Hydrate>
  );
}
