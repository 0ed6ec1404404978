import { request } from 'undici';
import { z } from 'zod';
import { SECOND } from '@/server/core/clock';
import { storableText } from '@/server/core/db/storable-text';
import type { Settings } from '@/server/core/settings';
import { type AdvisoryRow, linkOf, severityOf } from './advisory';

const replyField = z.record(
  z.string(),
  z.array(
    z.object({
      id: z.union([z.string(), z.number()]),
      url: z.string().optional(),
      title: z.string().default(''),
      severity: z.unknown().optional(),
      vulnerable_versions: z.string(),
    }),
  ),
);

/**
 * Asks the endpoint that `npm audit` uses. The operator set its address, so it may be private.
 * An error's message says what went wrong, without that address.
 */
export async function askRegistry(
  { url, token }: NonNullable<Settings['npmRegistry']>,
  versions: Record<string, string[]>,
): Promise<AdvisoryRow[]> {
  const { statusCode, body } = await request(`${url}/-/npm/v1/security/advisories/bulk`, {
    method: 'POST',
    headers: {
      'content-type': 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: JSON.stringify(versions),
    signal: AbortSignal.timeout(10 * SECOND),
  }).catch((error) => {
    throw new Error(typeof error.code === 'string' ? error.code : error.name);
  });

  const { data } = replyField.safeParse(await body.json().catch(() => undefined));
  if (statusCode !== 200 || !data) throw new Error(`HTTP ${statusCode}, no list of advisories`);

  return Object.entries(data).flatMap(([library, found]) =>
    found.map((one) => ({
      library,
      // Under GitHub's id it is known as the same advisory when an OSV file has it too.
      id: /GHSA(-\w{4}){3}/.exec(one.url ?? '')?.[0] ?? storableText(String(one.id), 100),
      severity: severityOf(one.severity),
      summary: storableText(one.title, 200),
      url: linkOf(one.url),
      versions: one.vulnerable_versions,
    })),
  );
}
