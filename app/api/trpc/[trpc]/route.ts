import { backend } from '@/server/console/backend';

function handle(request: Request): Promise<Response> {
  return backend().handleTrpc(request);
}

export { handle as GET, handle as POST };
