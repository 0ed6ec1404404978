import type { WebhookBodies } from '@/server/workflow/webhooks/payloads';
import type { Results } from '../management/areas';

/** What `npm run api:replies` turns into the schemas of replies.json. */
export interface DescribedTypes {
  replies: Results;
  events: WebhookBodies;
}
