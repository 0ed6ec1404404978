import { NextRequest } from 'next/server';
import { handlers } from '@/server/console/auth';
import { backend } from '@/server/console/backend';

export const { GET } = handlers;

export function POST(request: NextRequest): Promise<Response> {
  return handlers.POST(new NextRequest(backend().limitBody(request)));
}
