import { notFound } from 'next/navigation';
import type { NextRequest } from 'next/server';
import { compiledMessages } from '@/components/core/i18n/compiled-messages';
import { locales } from '@/messages/locales';

type Route = { params: Promise<{ locale: string }> };

export async function GET(request: NextRequest, { params }: Route): Promise<Response> {
  const wanted = (await params).locale;
  const { version, json } = compiledMessages(locales.find((one) => one === wanted) ?? notFound());

  // During an upgrade, the page may have come from a copy with other words.
  const isCurrent = request.nextUrl.searchParams.get('v') === version;

  return new Response(json, {
    headers: {
      'content-type': 'application/json',
      'cache-control': isCurrent ? 'public, max-age=31536000, immutable' : 'no-store',
    },
  });
}
