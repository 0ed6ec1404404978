import { apiReview } from '@/server/apis/grant-api';
import { domainReview } from '@/server/domains/domain-review';
import { caseReview } from '@/server/feedback/case-review';
import { itemReview } from '@/server/items/publish-items';
import { bindingReview } from '@/server/merchants/bind-merchant';
import { paymentAccessReview } from '@/server/payments/payment-access';
import { pluginUseReview } from '@/server/plugins/grant-use';
import { listingReview } from '@/server/programs/listing-review';
import { versionReview } from '@/server/submissions/version-review';
import { teamAdmission } from '@/server/teams/admission';
import { teamNameReview } from '@/server/teams/name-review';
import type { RequestKind } from './request-kind';
import type { RequestType } from './vocabulary';

export const requestKinds: Record<RequestType, RequestKind> = {
  version: versionReview,
  team: teamAdmission,
  domains: domainReview,
  api: apiReview,
  plugin: pluginUseReview,
  binding: bindingReview,
  payment_access: paymentAccessReview,
  feedback: caseReview,
  items: itemReview,
  listing: listingReview,
  team_name: teamNameReview,
};
