import { NextRequest } from 'next/server';
import { handlers } from '@/server/entry/console/auth';
import { services } from '@/server/entry/console/services';

export const { GET } = handlers;

export function POST(request: NextRequest): Promise<Response> {
  return handlers.POST(new NextRequest(services().limitBody(request)));
}
