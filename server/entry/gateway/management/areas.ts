import type { z } from 'zod';
import { analytics } from './analytics/analytics';
import { items } from './commerce/items';
import { orders } from './commerce/orders';
import { domains } from './publishing/domains';
import { releases } from './publishing/releases';
import { versions } from './publishing/versions';
import type { ManagementRoute } from './route';
import { account } from './tenancy/account';
import { programs } from './tenancy/programs';
import { deliveries } from './workflow/deliveries';
import { review } from './workflow/review';

/**
 * Every route under /api/v1, by area and by its id in OpenAPI. A new one needs a summary in
 * `routes.json`.
 */
export const areas = {
  account,
  programs,
  versions,
  review,
  releases,
  domains,
  items,
  orders,
  analytics,
  deliveries,
};

export type Area = keyof typeof areas;
export type RouteId = { [Name in Area]: keyof (typeof areas)[Name] }[Area];

type Routes = typeof areas;

/** What each route answers, before it is written as JSON. */
export type Replies = {
  [Id in RouteId]: {
    [Name in Area]: Routes[Name] extends Record<Id, { reply: infer Reply }>
      ? z.output<Reply>
      : never;
  }[Area];
};

export const managementTable = Object.entries(areas).flatMap(([area, routes]) =>
  Object.entries<ManagementRoute>(routes).map(([id, route]) => ({
    ...route,
    area: area as Area,
    id: id as RouteId,
  })),
);
