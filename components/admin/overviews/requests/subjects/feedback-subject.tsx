import { FeedbackView } from '@/components/devices/feedback/feedback-view';
import { prefetchFeedback } from '@/components/devices/feedback/prefetch-feedback';
import type { SubjectProps } from '@/components/workflow/review/subject';
import { Hydrate } from '@/server/entry/console/prefetch';

export async function FeedbackSubject({ request }: SubjectProps) {
  const scope = { appid: request.appid ?? '', requestId: request.id };
  await prefetchFeedback(scope, {});

  return (
    <Hydrate>
      <FeedbackView {...scope} />
    </Hydrate>
  );
}
