import {
  getDelivery,
  listProgramDeliveries,
  listSuperappDeliveries,
  replayDelivery,
} from '@/server/workflow/deliveries/manage-deliveries';
import {
  createWebhook,
  deleteWebhook,
  listWebhookDeliveries,
  listWebhooks,
  rotateWebhookSecret,
  sendTestWebhook,
  updateWebhook,
} from '@/server/workflow/webhooks/manage-webhooks';
import { route } from '../route';

export const deliveries = {
  listWebhooks: route('GET', '/webhooks', listWebhooks),
  createWebhook: route('POST', '/webhooks', createWebhook, { status: 201 }),
  updateWebhook: route('PATCH', '/webhooks/:webhookId', updateWebhook),
  deleteWebhook: route('DELETE', '/webhooks/:webhookId', deleteWebhook),
  rotateWebhookSecret: route('POST', '/webhooks/:webhookId/rotate', rotateWebhookSecret),
  sendTestWebhook: route('POST', '/webhooks/:webhookId/test', sendTestWebhook),
  listWebhookDeliveries: route('GET', '/webhook-deliveries', listWebhookDeliveries),
  listProgramDeliveries: route('GET', '/programs/:appid/deliveries', listProgramDeliveries),
  listSuperappDeliveries: route('GET', '/superapps/:superappId/deliveries', listSuperappDeliveries),
  getDelivery: route('GET', '/deliveries/:deliveryId', getDelivery),
  replayDelivery: route('POST', '/deliveries/:deliveryId/replay', replayDelivery),
};
