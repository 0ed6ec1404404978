import { toBytes, toText } from '@/runtime/shared/bytes';
import { ContainerError } from './device-api';
import type { ContainerOptions, Download, Manifest } from './types';

type Trust = Pick<ContainerOptions, 'keys' | 'superappId'>;

function bytesOf(base64url: string) {
  return toBytes(base64url.replaceAll('-', '+').replaceAll('_', '/'), 'base64');
}

const jsonOf = (part: string) => JSON.parse(new TextDecoder().decode(bytesOf(part)));

/** The algorithm is fixed here, whatever the header claims. */
async function openJws<Payload>({ keys }: Trust, jws: string, type?: string): Promise<Payload> {
  if (!crypto.subtle)
    throw new ContainerError('insecure_page', 'verifying needs a page on https or localhost');

  try {
    const [header = '', payload = '', signature = ''] = jws.split('.');
    const { kid, typ } = jsonOf(header);
    const jwk = keys.find((candidate) => candidate.kid === kid);

    const algorithm = { name: 'ECDSA', namedCurve: 'P-256', hash: 'SHA-256' };
    const key = await crypto.subtle.importKey('jwk', jwk ?? {}, algorithm, false, ['verify']);
    const signed = new TextEncoder().encode(`${header}.${payload}`);

    if (typ === type && (await crypto.subtle.verify(algorithm, key, bytesOf(signature), signed)))
      return jsonOf(payload);
  } catch {
    // Whatever cannot be read is refused like a wrong signature.
  }
  throw new ContainerError('bad_signature', 'the signature is not that of a pinned key');
}

/** One key signs for all of a superapp's programs, so a true signature may still be another program's. */
export async function verifyManifest(trust: Trust, appid: string, jws: string): Promise<Manifest> {
  const manifest = await openJws<Manifest>(trust, jws);
  const isAsked = manifest.id === appid && manifest.superappId === trust.superappId;

  if (!isAsked || manifest.status === 'preview')
    throw new ContainerError('bad_signature', 'the manifest is not this release’s');
  return manifest;
}

export async function verifyTicket(
  trust: Trust,
  ticket: string,
  expected: { aud: string; nonce: string },
) {
  const { aud, nonce } = await openJws<typeof expected>(trust, ticket, 'launch+jwt');
  if (aud !== expected.aud || nonce !== expected.nonce)
    throw new ContainerError('bad_signature', 'the ticket is for another launch');
}

export async function hasHash(bytes: ArrayBuffer, { bundleHash }: Download): Promise<boolean> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return bundleHash === `sha256:${toText(digest, 'hex')}`;
}
