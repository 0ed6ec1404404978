import type { DeliveryKind } from '@/server/deliveries/delivery-kind';
import type { StoredDelivery } from '@/server/deliveries/tables';
import type { DeliveryKindName } from '@/server/deliveries/vocabulary';
import { messageDelivery } from '@/server/messages/message-delivery';
import { goodsDelivery } from '@/server/orders/deliver-goods';
import { refundDelivery } from '@/server/orders/refund-delivery';
import { erasurePushDelivery } from '@/server/push/privacy-push';
import { pushDelivery, testPushDelivery } from '@/server/push/send-push';
import { monthLongSchedule, untilAcknowledged } from '@/server/retry-schedules';
import { paymentNoticeDelivery, refundNoticeDelivery } from '@/server/standard-pay/notices';
import { testWebhookDelivery, webhookDelivery } from '@/server/webhooks/send-webhook';

export const deliveryKinds: Record<DeliveryKindName, DeliveryKind<unknown, StoredDelivery>> = {
  push: pushDelivery,
  test_push: testPushDelivery,
  goods: goodsDelivery,
  refund_push: { ...pushDelivery, retryAfter: untilAcknowledged },
  consent_push: { ...pushDelivery, retryAfter: monthLongSchedule },
  erasure_push: erasurePushDelivery,
  payment_notice: paymentNoticeDelivery,
  refund_notice: refundNoticeDelivery,
  message: messageDelivery,
  refund: refundDelivery,
  webhook: webhookDelivery,
  test_webhook: testWebhookDelivery,
};
