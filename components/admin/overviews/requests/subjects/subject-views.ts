import type { ComponentType } from 'react';
import type { SubjectProps } from '@/components/workflow/review/subject';
import type { RequestType } from '@/server/workflow/review/vocabulary';
import { ApiSubject } from './api-subject';
import { BindingSubject } from './binding-subject';
import { DomainsSubject } from './domains-subject';
import { FeedbackSubject } from './feedback-subject';
import { ItemsSubject } from './items-subject';
import { ListingSubject } from './listing-subject';
import { PaymentAccessSubject } from './payment-access-subject';
import { PluginSubject } from './plugin-subject';
import { TeamNameSubject } from './team-name-subject';
import { TeamSubject } from './team-subject';

/**
 * What a request's page shows of the thing that is asked about. Each is a server component, and
 * may `load` what it needs. A type's words are under `types` in `messages/<locale>/review.json`.
 */
export const subjectViews: Record<Exclude<RequestType, 'version'>, ComponentType<SubjectProps>> = {
  team: TeamSubject,
  binding: BindingSubject,
  payment_access: PaymentAccessSubject,
  items: ItemsSubject,
  domains: DomainsSubject,
  feedback: FeedbackSubject,
  api: ApiSubject,
  plugin: PluginSubject,
  listing: ListingSubject,
  team_name: TeamNameSubject,
};
