import { eraseUser } from '@/server/admin/erasure/erase-user';
import { getRequest, listRequests } from '@/server/admin/overviews/read-requests';
import { getBackend, updateBackend } from '@/server/workflow/backend/backend-settings';
import { testConnection } from '@/server/workflow/backend/test-connection';
import {
  getDelivery,
  listProgramDeliveries,
  listSuperappDeliveries,
  replayDelivery,
} from '@/server/workflow/deliveries/manage-deliveries';
import {
  allowHost,
  disallowHost,
  listAllowedHosts,
} from '@/server/workflow/outbound/allowed-hosts';
import {
  approveRequest,
  rejectRequest,
  withdrawRequest,
} from '@/server/workflow/review/settle-request';
import {
  createWebhook,
  deleteWebhook,
  listWebhookDeliveries,
  listWebhooks,
  rotateWebhookSecret,
  sendTestWebhook,
  updateWebhook,
} from '@/server/workflow/webhooks/manage-webhooks';
import { mutation, query } from '../procedures';

export const workflowRouters = {
  requests: {
    list: query(listRequests),
    get: query(getRequest),
    approve: mutation(approveRequest),
    reject: mutation(rejectRequest),
    withdraw: mutation(withdrawRequest),
  },

  deliveries: {
    ofProgram: query(listProgramDeliveries),
    ofSuperapp: query(listSuperappDeliveries),
    get: query(getDelivery),
    replay: mutation(replayDelivery),
  },

  webhooks: {
    list: query(listWebhooks),
    create: mutation(createWebhook),
    update: mutation(updateWebhook),
    rotate: mutation(rotateWebhookSecret),
    delete: mutation(deleteWebhook),
    sendTest: mutation(sendTestWebhook),
    deliveries: query(listWebhookDeliveries),
  },

  backend: {
    get: query(getBackend),
    update: mutation(updateBackend),
    test: mutation(testConnection),
    eraseUser: mutation(eraseUser),
  },

  allowedHosts: {
    list: query(listAllowedHosts),
    allow: mutation(allowHost),
    disallow: mutation(disallowHost),
  },
};
