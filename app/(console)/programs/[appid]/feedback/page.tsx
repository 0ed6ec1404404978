import { notFound } from 'next/navigation';
import type { RouteProps } from '@/components/core/route-props';
import { FeedbackView } from '@/components/devices/feedback/feedback-view';
import { prefetchFeedback } from '@/components/devices/feedback/prefetch-feedback';
import { loadProgram, programTitle } from '@/components/tenancy/programs/load-program';
import { Hydrate } from '@/server/entry/console/prefetch';

export const generateMetadata = programTitle('feedback');

export default async function FeedbackPage(props: RouteProps<'appid'>) {
  const { appid, kind } = await loadProgram(props);
  if (kind === 'plugin') notFound();

  await prefetchFeedback({ appid }, await props.searchParams);

  return (
    <Hydrate>
      <FeedbackView appid={appid} />
    </Hydrate>
  );
}
