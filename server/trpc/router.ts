import { router } from './procedures';
import { analyticsRouters } from './routers/analytics';
import { automationRouters } from './routers/automation';
import { evidenceRouters } from './routers/evidence';
import { integrationRouters } from './routers/integration';
import { paymentRouters } from './routers/payments';
import { peopleRouters } from './routers/people';
import { pluginRouters } from './routers/plugins';
import { programRouters } from './routers/programs';
import { reviewRouters } from './routers/review';
import { securityRouters } from './routers/security';
import { systemRouters } from './routers/system';

export const appRouter = router({
  ...peopleRouters,
  ...securityRouters,
  ...programRouters,
  ...pluginRouters,
  ...systemRouters,
  ...evidenceRouters,
  ...reviewRouters,
  ...paymentRouters,
  ...analyticsRouters,
  ...integrationRouters,
  ...automationRouters,
});

export type AppRouter = typeof appRouter;
