import { CompactSign } from 'jose';
import type { BundleKey } from '@/server/keys/bundle-keys';
import type { Program } from '@/server/programs/tables';
import { sha256 } from '@/server/vault/secrets';
import type { BuiltPackage, PackageFacts } from '@/toolchain/report';

interface Offer {
  publicUrl: string;
  program: Program;
  version: string;
  facts: PackageFacts;
  releaseNumber: number;
  status: 'live' | 'taken_down' | 'preview';
  expiresAt: Date;
  previewToken?: string;
}

export function buildManifest({ publicUrl, program, facts, previewToken, ...offer }: Offer) {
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
    domains: { request: [], socket: [], upload: [], download: [], webView: [] },
    subpackages: subpackages.map((built) => ({
      name: built.name,
      root: built.root,
      independent: built.independent,
      ...download(built),
    })),
    status: offer.status,
    revision: program.revision,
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

export async function signManifest(manifest: Manifest, key: BundleKey): Promise<SignedManifest> {
  const payload = JSON.stringify(manifest);
  const jws = await new CompactSign(Buffer.from(payload))
    .setProtectedHeader({ alg: 'ES256', kid: key.kid })
    .sign(key.privateKey);

  const etag = `W/"${sha256(key.kid + payload).slice(0, 32)}"`;
  return { manifest, jws, etag, body: JSON.stringify({ manifest, jws }) };
}
