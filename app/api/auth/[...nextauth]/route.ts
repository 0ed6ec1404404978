import { NextRequest } from 'next/server';
import { handlers } from '@/server/entry/console/auth';
import { backend } from '@/server/entry/console/backend';

export const { GET } = handlers;

export function POST(request: NextRequest): Promise<Response> {
  return handlers.POST(new NextRequest(backend().limitBody(request)));
}
