import type { FastifyInstance, RouteOptions } from 'fastify';
import type { MerchantCall } from '@/server/commerce/standard-pay/answer-merchant';
import type { OpenCall } from '@/server/devices/openserver/open-call';
import type { Operation } from '@/server/tenancy/access/operation';
import type { HostCall } from '@/server/workflow/backend/answer-host';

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
