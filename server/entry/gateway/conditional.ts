import type { FastifyRequest } from 'fastify';

const opaque = (etag: string) => etag.trim().replace(/^W\//, '');

/** Whether the caller's If-None-Match names this ETag, compared weakly as RFC 9110 asks. */
export function isUnchanged(request: FastifyRequest, etag: string): boolean {
  const known = request.headers['if-none-match'];
  if (!known) return false;
  return known === '*' || known.split(',').some((tag) => opaque(tag) === opaque(etag));
}

/** Uploaded bytes must never be rendered as a page on the console's origin. */
export const inertContent = { 'content-security-policy': "default-src 'none'; sandbox" };

export const cachedForever = 'public, max-age=31536000, immutable';
