import { backend } from '@/server/entry/console/backend';

function handle(request: Request): Promise<Response> {
  return backend().handleTrpc(request);
}

export { handle as GET, handle as POST };
