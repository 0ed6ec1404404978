import { itemReview } from '@/server/commerce/items/publish-items';
import { bindingReview } from '@/server/commerce/merchants/bind-merchant';
import { paymentAccessReview } from '@/server/commerce/payments/payment-access';
import { caseReview } from '@/server/devices/feedback/case-review';
import { apiReview } from '@/server/publishing/apis/grant-api';
import { domainReview } from '@/server/publishing/domains/domain-review';
import { listingReview } from '@/server/publishing/listings/listing-review';
import { pluginUseReview } from '@/server/publishing/plugins/grant-use';
import { versionReview } from '@/server/publishing/submissions/version-review';
import { teamAdmission } from '@/server/workflow/admission/admission';
import { teamNameReview } from '@/server/workflow/admission/name-review';
import type { RequestKind } from '@/server/workflow/review/request-kind';
import type { RequestType } from '@/server/workflow/review/vocabulary';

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
