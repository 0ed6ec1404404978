import { services } from '@/server/entry/console/services';

function handle(request: Request): Promise<Response> {
  return services().handleTrpc(request);
}

export { handle as GET, handle as POST };
