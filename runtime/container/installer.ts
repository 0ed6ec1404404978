import type { DownloadProgress } from '@/runtime/host/types';
import { ContainerError, codeOf, deviceApi, queryOf, receive, send } from './device-api';
import { devicePlatformOf } from './device-platform';
import { applyPluginNews } from './plugins';
import type { Shelf } from './shelf';
import type { ContainerOptions, Download, Manifest } from './types';
import { hasHash, verifyManifest } from './verify';

type Settings = ContainerOptions & { containerVersion: string };

interface Kept {
  /** The newest that was seen. Nothing older is accepted. */
  newest: string;
  /** The newest whose main package is on the shelf. */
  installed?: string;
}

/** A poor connection must not keep a user from a program that is already on the device. */
const newsPatienceMs = 3000;

const isOlder = (one: Manifest, held: Manifest) =>
  one.releaseNumber < held.releaseNumber || one.revision < held.revision;
const hasExpired = ({ expiresAt }: Manifest) => Date.parse(expiresAt) <= Date.now();

/** Fetches, verifies and keeps manifests and bundles. What comes off the shelf is verified again. */
export class Installer {
  private readonly call;

  constructor(
    private readonly settings: Settings,
    private readonly shelf: Shelf,
    private readonly deviceId: Promise<string>,
  ) {
    this.call = deviceApi(`${settings.server}/device/v1`);
  }

  /** What can start with no network; undefined if nothing can. */
  async installed(appid: string): Promise<Manifest | undefined> {
    const { newest, installed } = await this.read(appid);
    if (!installed || newest?.status !== 'live' || hasExpired(installed)) return undefined;

    const { domains, apis, price } = newest;
    applyPluginNews(installed, newest);
    return (await this.fromShelf(installed, installed)) && { ...installed, domains, apis, price };
  }

  /** Asks the server for the program's manifest. */
  async fetchManifest(appid: string): Promise<Manifest> {
    const { jws } = await this.withEachKey((kid, device) =>
      this.call<{ jws: string }>(
        `/programs/${encodeURIComponent(appid)}/manifest${queryOf({ ...device, kid })}`,
      ),
    );
    return this.accept(appid, jws);
  }

  /** Undefined if the server does not answer soon. */
  fetchNewsBriefly(appid: string): Promise<Manifest | undefined> {
    return Promise.race([
      this.fetchManifest(appid).catch(() => undefined),
      new Promise<undefined>((resolve) => setTimeout(resolve, newsPatienceMs)),
    ]);
  }

  noteRun({ id, version }: Manifest) {
    return this.shelf.set(`ran ${id}`, version);
  }

  /** The version that this device last started. */
  lastRun(appid: string): Promise<string | undefined> {
    return this.shelf.get<string>(`ran ${appid}`);
  }

  noteCrash({ id }: Manifest) {
    return this.shelf.set(`crashed ${id}`, true);
  }

  /** A version that crashed may have been halted or fixed since, and is then not started again. */
  async catchUpAfterCrash(appid: string): Promise<void> {
    if (!(await this.shelf.get(`crashed ${appid}`))) return;

    const newest = await this.fetchNewsBriefly(appid);
    if (newest?.status === 'live') await this.install(newest).catch(() => {});
    await this.shelf.remove(`crashed ${appid}`);
  }

  /** Downloads the main package if it is not there, so that the next cold start is this manifest's. */
  async install(manifest: Manifest): Promise<void> {
    await this.loadPackage(manifest, '');

    await this.change(manifest.id, async (kept, { newest }) =>
      kept && newest?.bundleHash === manifest.bundleHash
        ? { ...kept, installed: kept.newest }
        : kept,
    );
  }

  loadPackage(
    manifest: Manifest,
    root: string,
    onProgress?: DownloadProgress,
  ): Promise<ArrayBuffer> {
    const download = manifest.subpackages.find((one) => one.root === root) ?? manifest;
    return this.load(manifest, download, onProgress);
  }

  /** It is kept with its host, and goes when no manifest of the host names it. */
  loadPlugin(manifest: Manifest, alias: string): Promise<ArrayBuffer> {
    const download = manifest.plugins?.find((one) => one.alias === alias);
    if (!download) throw new ContainerError('not_found');

    return this.load(manifest, download);
  }

  private async load(manifest: Manifest, download: Download, onProgress?: DownloadProgress) {
    const known = await this.fromShelf(manifest, download);
    if (known) return known;

    const getToken = manifest.price ? this.settings.user?.getToken : undefined;
    const reply = await send(download.bundleUrl, getToken, undefined, 120_000);
    const bytes = await receive(reply, download.size, onProgress);
    if (!(await hasHash(bytes, download)))
      throw new ContainerError('bad_bundle', 'the bundle is not the one that was signed');

    await this.shelf.set(`bundle ${manifest.id} ${download.bundleHash}`, bytes);
    return bytes;
  }

  /** One request for all that is installed. Returns the manifests that changed. */
  async fetchUpdates(): Promise<Manifest[]> {
    const appids = (await this.shelf.keysUnder('program '))
      .map((key) => key.slice('program '.length))
      .slice(0, 200);
    if (appids.length === 0) return [];

    const programs = await Promise.all(
      appids.map(async (id) => {
        const { version, releaseNumber, revision, expiresAt } =
          (await this.read(id)).installed ?? {};
        return { id, version, releaseNumber, revision, expiresAt };
      }),
    );
    const { updates } = await this.withEachKey((kid, device) =>
      this.call<{ updates: { manifest: { id: string }; jws: string }[] }>(
        `/superapps/${this.settings.superappId}/updates`,
        { ...device, kid, programs },
      ),
    );

    const accepted = await Promise.allSettled(
      updates.map(({ manifest, jws }) => this.accept(manifest.id, jws)),
    );
    return accepted.flatMap((one) => (one.status === 'fulfilled' ? [one.value] : []));
  }

  /** Drops the bundles that neither this manifest nor the newest one names. */
  async tidy(running: Manifest): Promise<void> {
    const { newest, installed } = await this.read(running.id);
    const wanted = [running, newest, installed].flatMap((one) =>
      one ? [one, ...one.subpackages, ...(one.plugins ?? [])] : [],
    );

    for (const key of await this.shelf.keysUnder(`bundle ${running.id} `)) {
      if (!wanted.some(({ bundleHash }) => key.endsWith(bundleHash))) await this.shelf.remove(key);
    }
  }

  private async accept(appid: string, jws: string): Promise<Manifest> {
    const manifest = await verifyManifest(this.settings, appid, jws);
    if (hasExpired(manifest))
      throw new ContainerError('stale_manifest', 'the manifest has expired');

    await this.change(appid, async (kept, { newest }) => {
      if (newest && isOlder(manifest, newest))
        throw new ContainerError('stale_manifest', 'the manifest is older than the one held');
      return { ...kept, newest: jws };
    });
    return manifest;
  }

  /** One change at a time, in every tab, so that an older manifest cannot overwrite a newer one. */
  private change(
    appid: string,
    next: (kept: Kept | undefined, read: { newest?: Manifest }) => Promise<Kept | undefined>,
  ) {
    const key = `program ${appid}`;

    return navigator.locks.request(`atrium ${key}`, async () => {
      const changed = await next(await this.shelf.get<Kept>(key), await this.read(appid));
      if (changed) await this.shelf.set(key, changed);
    });
  }

  private async read(appid: string) {
    const kept = await this.shelf.get<Kept>(`program ${appid}`);
    const open = (jws: string | undefined) =>
      jws ? verifyManifest(this.settings, appid, jws).catch(() => undefined) : undefined;

    const [newest, installed] = await Promise.all([open(kept?.newest), open(kept?.installed)]);
    return { newest, installed };
  }

  private async fromShelf({ id }: Manifest, download: Download) {
    const bytes = await this.shelf.get<ArrayBuffer>(`bundle ${id} ${download.bundleHash}`);
    return bytes && (await hasHash(bytes, download)) ? bytes : undefined;
  }

  /** Names each pinned key in turn, until the server has one of them. */
  private async withEachKey<Reply>(
    ask: (kid: string, device: Record<string, string>) => Promise<Reply>,
  ): Promise<Reply> {
    const { keys, containerVersion } = this.settings;
    const device = {
      deviceId: await this.deviceId,
      containerVersion,
      platform: devicePlatformOf(this.settings),
    };

    for (const { kid } of keys) {
      try {
        return await ask(kid, device);
      } catch (error) {
        if (codeOf(error) !== 'unknown_key') throw error;
      }
    }
    throw new ContainerError('unknown_key', 'none of the pinned keys is active');
  }
}
