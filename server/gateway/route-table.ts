import type { FastifyInstance, RouteOptions } from 'fastify';
import type { Operation } from '@/server/access/operation';
import type { HostCall } from '@/server/backend/answer-host';
import type { OpenCall } from '@/server/openserver/open-call';
import type { MerchantCall } from '@/server/standard-pay/answer-merchant';

declare module 'fastify' {
  interface FastifyInstance {
    /** Every registered route, for the access test to walk. */
    routeTable: RouteOptions[];
  }

  interface FastifyContextConfig {
    operation?: Pick<Operation<never, unknown>, 'input' | 'needs'>;
    openCall?: OpenCall;
    hostCall?: HostCall;
    merchantCall?: MerchantCall;
  }
}

export function recordRoutes(app: FastifyInstance): void {
  app.decorate('routeTable', []);
  app.addHook('onRoute', (route) => {
    app.routeTable.push(route);
  });
}
