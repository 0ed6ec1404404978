import { notFound } from 'next/navigation';
import { FeedbackView } from '@/components/feedback/feedback-view';
import { prefetchFeedback } from '@/components/feedback/prefetch-feedback';
import { loadProgram, programTitle } from '@/components/programs/load-program';
import type { RouteProps } from '@/components/shell/route-props';
import { Hydrate } from '@/server/console/prefetch';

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
