import { router } from './procedures';
import { adminRouters } from './routers/admin';
import { analyticsRouters } from './routers/analytics';
import { commerceRouters } from './routers/commerce';
import { devicesRouters } from './routers/devices';
import { publishingRouters } from './routers/publishing';
import { tenancyRouters } from './routers/tenancy';
import { workflowRouters } from './routers/workflow';

export const appRouter = router({
  ...tenancyRouters,
  ...workflowRouters,
  ...publishingRouters,
  ...devicesRouters,
  ...analyticsRouters,
  ...commerceRouters,
  ...adminRouters,
});

export type AppRouter = typeof appRouter;
