import { titled } from '@/components/i18n/titled';
import { ForgotView } from '@/components/mail/forgot-view';
import { load } from '@/server/console/prefetch';

export const generateMetadata = titled((t) => t('mail.forgot.title'));

export default async function ForgotPage() {
  const { sendsMail } = await load((trpc) => trpc.entrance.describe.queryOptions({}));

  return <ForgotView sendsMail={sendsMail} />;
}
