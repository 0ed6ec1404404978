import { titled } from '@/components/tenancy/access/titled';
import { ForgotView } from '@/components/tenancy/mail/forgot-view';
import { load } from '@/server/entry/console/prefetch';

export const generateMetadata = titled((t) => t('mail.forgot.title'));

export default async function ForgotPage() {
  const { sendsMail } = await load((trpc) => trpc.auth.describe.queryOptions({}));

  return <ForgotView sendsMail={sendsMail} />;
}
