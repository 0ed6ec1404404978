import { dayLongSchedule } from '@/server/core/retry-schedules';
import { queuePush } from '@/server/devices/push/queue-push';
import { callBackend } from '@/server/workflow/backend/call-backend';
import type { DeliveryKind } from '@/server/workflow/deliveries/delivery-kind';

export type MessagePayload = {
  openid: string;
  message: { messageId: string; templateId: string } & Record<string, unknown>;
};

export const messageDelivery: DeliveryKind<MessagePayload> = {
  retryAfter: dayLongSchedule,

  send: (platform, { superappId, event, payload }) =>
    callBackend(platform, { superappId, path: event, body: payload.message }),

  async delivered(write, delivery) {
    const { openid, message } = delivery.payload;
    const List = {
      TemplateId: message.templateId,
      MsgID: message.messageId,
      ErrorCode: '0',
      ErrorStatus: 'success',
    };
    await queuePush(write, delivery, {
      event: 'subscribe_msg_sent_event',
      openid,
      fields: { List },
    });
  },
};
