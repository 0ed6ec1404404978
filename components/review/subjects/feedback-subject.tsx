import { FeedbackView } from '@/components/feedback/feedback-view';
import { prefetchFeedback } from '@/components/feedback/prefetch-feedback';
import { Hydrate } from '@/server/console/prefetch';
import type { SubjectProps } from './subject';

export async function FeedbackSubject({ request }: SubjectProps) {
  const scope = { appid: request.appid ?? '', requestId: request.id };
  await prefetchFeedback(scope, {});

  return (
    <Hydrate>
      <FeedbackView {...scope} />
    </Hydrate>
  );
}
