import type { Registries } from '@/server/core/platform';
import { previewStore } from '@/server/devices/distribution/preview-credentials';
import { resetLinkStore } from '@/server/tenancy/accounts/reset-link-credentials';
import { invitationStore } from '@/server/tenancy/members/invitation-credentials';
import { personalTokenStore, programTokenStore } from '@/server/tenancy/tokens/token-credentials';
import { webhookStore } from '@/server/workflow/webhooks/webhook-credentials';
import { deliveryKinds } from './delivery-kinds';
import { requestKinds } from './request-kinds';

export const registries: Registries = {
  requestKinds,
  deliveryKinds,
  credentialStores: {
    personal_token: personalTokenStore,
    program_token: programTokenStore,
    preview: previewStore,
    invitation: invitationStore,
    reset_link: resetLinkStore,
    webhook: webhookStore,
  },
};
