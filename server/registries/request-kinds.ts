import { teamAdmission } from '@/server/admission/admission';
import { teamNameReview } from '@/server/admission/name-review';
import { apiReview } from '@/server/apis/grant-api';
import { domainReview } from '@/server/domains/domain-review';
import { caseReview } from '@/server/feedback/case-review';
import { itemReview } from '@/server/items/publish-items';
import { listingReview } from '@/server/listings/listing-review';
import { bindingReview } from '@/server/merchants/bind-merchant';
import { paymentAccessReview } from '@/server/payments/payment-access';
import { pluginUseReview } from '@/server/plugins/grant-use';
import type { RequestKind } from '@/server/review/request-kind';
import type { RequestType } from '@/server/review/vocabulary';
import { versionReview } from '@/server/submissions/version-review';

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
