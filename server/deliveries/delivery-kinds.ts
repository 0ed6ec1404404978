import { messageDelivery } from '@/server/messages/send-message';
import { pushDelivery, testPushDelivery } from '@/server/push/send-push';
import type { DeliveryKind } from './delivery-kind';
import type { DeliveryKindName } from './vocabulary';

export const deliveryKinds: Record<DeliveryKindName, DeliveryKind> = {
  push: pushDelivery,
  test_push: testPushDelivery,
  message: messageDelivery,
};
