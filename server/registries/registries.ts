import { resetLinkStore } from '@/server/accounts/reset-link-credentials';
import { previewStore } from '@/server/distribution/preview-credentials';
import { invitationStore } from '@/server/members/invitation-credentials';
import type { Registries } from '@/server/platform';
import { personalTokenStore, programTokenStore } from '@/server/tokens/token-credentials';
import { webhookStore } from '@/server/webhooks/webhook-credentials';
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
