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
import { empty } from '../common-replies';
import { route } from '../route';
import * as replies from './deliveries-replies';

export const deliveries = {
  listWebhooks: route('GET', '/webhooks', listWebhooks, replies.webhooks),
  createWebhook: route('POST', '/webhooks', createWebhook, replies.createdWebhook, { status: 201 }),
  updateWebhook: route('PATCH', '/webhooks/:webhookId', updateWebhook, empty),
  deleteWebhook: route('DELETE', '/webhooks/:webhookId', deleteWebhook, empty),
  rotateWebhookSecret: route(
    'POST',
    '/webhooks/:webhookId/rotate',
    rotateWebhookSecret,
    replies.webhookSecret,
  ),
  sendTestWebhook: route(
    'POST',
    '/webhooks/:webhookId/test',
    sendTestWebhook,
    replies.queuedDelivery,
  ),
  listWebhookDeliveries: route(
    'GET',
    '/webhook-deliveries',
    listWebhookDeliveries,
    replies.deliveryPage,
  ),
  listProgramDeliveries: route(
    'GET',
    '/programs/:appid/deliveries',
    listProgramDeliveries,
    replies.deliveryPage,
  ),
  listSuperappDeliveries: route(
    'GET',
    '/superapps/:superappId/deliveries',
    listSuperappDeliveries,
    replies.deliveryPage,
  ),
  getDelivery: route('GET', '/deliveries/:deliveryId', getDelivery, replies.delivery),
  replayDelivery: route('POST', '/deliveries/:deliveryId/replay', replayDelivery, empty),
};
