import { CompactSign } from 'jose';
import type { Settings } from '@/server/core/settings';
import { sha256 } from '@/server/core/vault/secrets';
import { priceOf } from '@/server/devices/entitlements/entitlements';
import { combinePolicy } from '@/server/publishing/domains/domain-policy';
import type { OfferedPlugin } from '@/server/publishing/plugins/offered-plugins';
import type { OpenKey } from '@/server/tenancy/keys/keyring';
import type { Program } from '@/server/tenancy/programs/tables';
import type { BuiltPackage, PackageFacts } from '@/toolchain/report';
import type { SuperappPolicy } from './superapp-policy';

/** What all manifests of a program have in common. */
interface OfferedProgram {
  program: Program;
  domains: Parameters<typeof combinePolicy>[1];
  grantedApis: string[];
  stoppedPlugins: string[];
}

interface Offer {
  settings: Pick<Settings, 'publicUrl' | 'cdnUrl'>;
  offering: OfferedProgram;
  policy: SuperappPolicy;
  version: string;
  facts: PackageFacts;
  plugins: OfferedPlugin[];
  releaseNumber: number;
  status: 'live' | 'taken_down' | 'preview';
  expiresAt: Date;
  previewToken?: string;
}

export function revisionOf({ program }: OfferedProgram, policy: SuperappPolicy): number {
  return program.revision + policy.revision;
}

function mainPackageOf({ packages: [main] }: PackageFacts): BuiltPackage {
  if (!main) throw new Error('A version has no main package.');
  return main;
}

function downloadOf(origin: string, appid: string, { hash, size }: BuiltPackage, query = '') {
  return {
    bundleUrl: `${origin}/bundles/${appid}/${hash}.zip${query}`,
    bundleHash: `sha256:${hash}`,
    size,
  };
}

function describePlugin(origin: string, policy: SuperappPolicy, plugin: OfferedPlugin) {
  const { alias, id, name, version, status, facts } = plugin;

  return {
    alias,
    id,
    name,
    version,
    status,
    ...downloadOf(origin, id, mainPackageOf(facts)),
    permissions: facts.permissions,
    domains: combinePolicy(policy.lists, plugin.domains),
    apis: { restricted: policy.restrictedApis, granted: plugin.grantedApis },
  };
}

export function buildManifest({
  settings: { publicUrl, cdnUrl = publicUrl },
  offering,
  policy,
  facts,
  previewToken,
  ...offer
}: Offer) {
  const { program } = offering;

  const query = previewToken ? `?preview=${previewToken}` : '';
  // A preview's grant and a buyer's token are not for a CDN's eyes.
  const origin = previewToken || priceOf(program) ? publicUrl : cdnUrl;
  const download = (built: BuiltPackage) => downloadOf(origin, program.appid, built, query);
  const hasPlugins = offer.plugins.length > 0 || program.kind === 'plugin';

  return {
    id: program.appid,
    superappId: program.superappId,
    name: program.name,
    kind: program.kind,
    version: offer.version,
    releaseNumber: offer.releaseNumber,
    minContainerVersion: facts.minContainerVersion,
    ...download(mainPackageOf(facts)),
    permissions: facts.permissions,
    domains: combinePolicy(policy.lists, offering.domains),
    apis: { restricted: policy.restrictedApis, granted: offering.grantedApis },
    subpackages: facts.packages.slice(1).map((built) => ({
      name: built.name,
      root: built.root,
      independent: built.independent,
      ...download(built),
    })),
    plugins: offer.plugins.map((plugin) => describePlugin(cdnUrl, policy, plugin)),
    stoppedPlugins: offering.stoppedPlugins,
    ...(hasPlugins && { pluginApis: policy.pluginApis }),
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
  body: Buffer;
  /** The manifest's, in milliseconds. */
  expiresAt: number;
}

export async function signManifest(manifest: Manifest, key: OpenKey): Promise<SignedManifest> {
  const payload = JSON.stringify(manifest);
  const jws = await new CompactSign(Buffer.from(payload))
    .setProtectedHeader({ alg: 'ES256', kid: key.id })
    .sign(key.key);

  const etag = `W/"${sha256(key.id + payload).slice(0, 32)}"`;
  return {
    manifest,
    jws,
    etag,
    body: Buffer.from(JSON.stringify({ manifest, jws })),
    expiresAt: Date.parse(manifest.expiresAt),
  };
}
