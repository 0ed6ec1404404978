import { router } from './procedures';
import { integrationRouters } from './routers/integration';
import { peopleRouters } from './routers/people';
import { programRouters } from './routers/programs';

export const appRouter = router({
  ...peopleRouters,
  ...programRouters,
  ...integrationRouters,
});

export type AppRouter = typeof appRouter;
