import { router } from './procedures';
import { peopleRouters } from './routers/people';
import { programRouters } from './routers/programs';

export const appRouter = router({
  ...peopleRouters,
  ...programRouters,
});

export type AppRouter = typeof appRouter;
