import { requestReset } from '@/server/mail/forgot-password';
import { getMailPreferences, setMailPreferences } from '@/server/mail/mail-preferences';
import { listMails, retryMail, sendTestMail } from '@/server/mail/manage-mail';
import {
  createWebhook,
  deleteWebhook,
  listWebhookDeliveries,
  listWebhooks,
  rotateWebhookSecret,
  sendTestWebhook,
  updateWebhook,
} from '@/server/webhooks/manage-webhooks';
import { mutation, query } from '../procedures';

export const automationRouters = {
  webhooks: {
    list: query(listWebhooks),
    create: mutation(createWebhook),
    update: mutation(updateWebhook),
    rotate: mutation(rotateWebhookSecret),
    delete: mutation(deleteWebhook),
    sendTest: mutation(sendTestWebhook),
    deliveries: query(listWebhookDeliveries),
  },

  mail: {
    list: query(listMails),
    sendTest: mutation(sendTestMail),
    retry: mutation(retryMail),
    preferences: query(getMailPreferences),
    setPreferences: mutation(setMailPreferences),
    requestReset: mutation(requestReset),
  },
};
