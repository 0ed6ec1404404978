import { titled } from '@/components/i18n/titled';
import { mailList } from '@/components/mail/mail-list';
import { MailView } from '@/components/mail/mail-view';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate, load } from '@/server/console/prefetch';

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
