import { CompactSign } from 'jose';
import { combinePolicy } from '@/server/domains/domain-policy';
import { priceOf } from '@/server/entitlements/entitlements';
import type { OpenKey } from '@/server/keys/keyring';
import { sha256 } from '@/server/vault/secrets';
import type { BuiltPackage, PackageFacts } from '@/toolchain/report';
import type { Offering } from './program-offering';
import type { SuperappPolicy } from './superapp-policy';

interface Offer {
  publicUrl: string;
  offering: Offering;
  policy: SuperappPolicy;
  version: string;
  facts: PackageFacts;
  releaseNumber: number;
  status: 'live' | 'taken_down' | 'preview';
  expiresAt: Date;
  previewToken?: string;
}

export function revisionOf({ program }: Offering, policy: SuperappPolicy): number {
  return program.revision + policy.revision;
}

export function buildManifest({
  publicUrl,
  offering,
  policy,
  facts,
  previewToken,
  ...offer
}: Offer) {
  const { program } = offering;
  const [main, ...subpackages] = facts.packages;
  if (!main) throw new Error(`A version of ${program.appid} has no main package.`);

  const query = previewToken ? `?preview=${previewToken}` : '';
  const download = ({ hash, size }: BuiltPackage) => ({
    bundleUrl: `${publicUrl}/bundles/${program.appid}/${hash}.zip${query}`,
    bundleHash: `sha256:${hash}`,
    size,
  });

  return {
    id: program.appid,
    superappId: program.superappId,
    name: program.name,
    kind: program.kind,
    version: offer.version,
    releaseNumber: offer.releaseNumber,
    minContainerVersion: facts.minContainerVersion,
    ...download(main),
    permissions: facts.permissions,
    domains: combinePolicy(policy.lists, offering.domains),
    apis: { restricted: policy.restrictedApis, granted: offering.grantedApis },
    subpackages: subpackages.map((built) => ({
      name: built.name,
      root: built.root,
      independent: built.independent,
      ...download(built),
    })),
    price: previewToken ? null : priceOf(program),
    status: offer.status,
    revision: revisionOf(offering, policy),
    expiresAt: offer.expiresAt.toISOString(),
  };
}

type Manifest = ReturnType<typeof buildManifest>;

export interface SignedManifest {
  manifest: Manifest;
  jws: string;
  /** Weak, because each signature of the same manifest differs. */
  etag: string;
  /** `{manifest, jws}` as JSON, made once for all the devices that ask. */
  body: string;
}

export async function signManifest(manifest: Manifest, key: OpenKey): Promise<SignedManifest> {
  const payload = JSON.stringify(manifest);
  const jws = await new CompactSign(Buffer.from(payload))
    .setProtectedHeader({ alg: 'ES256', kid: key.id })
    .sign(key.key);

  const etag = `W/"${sha256(key.id + payload).slice(0, 32)}"`;
  return { manifest, jws, etag, body: JSON.stringify({ manifest, jws }) };
}
