import type { ReviewRequest } from '@/server/workflow/review/tables';
import type { WebhookEvent } from './vocabulary';

interface ReviewData {
  requestId: string;
  requestType: ReviewRequest['type'];
  /** For a version's review, the version's id. */
  subjectId: string;
  title: string;
  /** A rejection's reason, or the note that came with another outcome. */
  answer: string | null;
  /** Whether the superapp's policy decided, and no person. */
  automatic: boolean;
}

interface ReleaseData {
  versionId: string;
  version: string;
  releaseNumber: number;
  percent: number;
}

interface HaltData extends ReleaseData {
  /** What devices return to, under `releaseNumber`. */
  liveVersion: string;
  reason: string | null;
  /** Whether the health gate halted it, and no person. */
  automatic: boolean;
}

/** Nothing here names the buyer, so the log of deliveries holds no end user's data. */
interface OrderData {
  orderId: string;
  outTradeNo: string;
  kind: string;
  env: string;
  status: string;
  productId: string | null;
  quantity: number;
  amount: number;
  /** All that has gone back so far. */
  refunded: number;
  currency: string;
}

export type WebhookData = {
  [Event in WebhookEvent]: Event extends `review.${string}`
    ? ReviewData
    : Event extends `order.${string}`
      ? OrderData
      : Event extends 'release.halted'
        ? HaltData
        : ReleaseData;
};

export interface WebhookBody<Type = string, Data = unknown> {
  type: Type;
  timestamp: string;
  superappId: string;
  teamId: string | null;
  appid: string | null;
  data: Data;
}

export type WebhookBodies = { [Event in WebhookEvent]: WebhookBody<Event, WebhookData[Event]> };
