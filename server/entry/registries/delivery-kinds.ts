import { goodsDelivery } from '@/server/commerce/orders/deliver-goods';
import { refundDelivery } from '@/server/commerce/orders/refund-delivery';
import {
  paymentNoticeDelivery,
  refundNoticeDelivery,
} from '@/server/commerce/standard-pay/notices';
import { monthLongSchedule, untilAcknowledged } from '@/server/core/retry-schedules';
import { messageDelivery } from '@/server/devices/messages/message-delivery';
import { erasurePushDelivery } from '@/server/devices/push/privacy-push';
import { pushDelivery, testPushDelivery } from '@/server/devices/push/send-push';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';
import type { StoredDelivery } from '@/server/workflow/deliveries/tables';
import type { DeliveryKindName } from '@/server/workflow/deliveries/vocabulary';
import { testWebhookDelivery, webhookDelivery } from '@/server/workflow/webhooks/send-webhook';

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
