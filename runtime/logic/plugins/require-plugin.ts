import { host } from '@/runtime/logic/links';
import { appUnitFor, loadPackageOf, modules, units } from '@/runtime/logic/packages';
import { attempt } from '@/runtime/logic/report';
import { loadModule } from '@/runtime/logic/require';
import { session } from '@/runtime/logic/session';
import { resolvePath } from '@/runtime/shared/paths';
import { asFields, asList, asText, type Callback, messageOf } from '@/runtime/shared/values';
import type { Peer, PeerMessage } from '../../shared/peer';
import { pending } from '../../shared/pending';
import type { OpenedPlugin } from '../../shared/plugin-protocol';
import { createPeer, warnOfMisuse } from './create-peer';

type LoadedPlugin = Omit<OpenedPlugin, 'exports'> & { exports: unknown };

/** How long a page waits for the plug-ins that its scripts require, before it opens without. */
const patienceMs = 3000;

const peers = new Map<string, Peer>();
const loading = new Map<string, Promise<LoadedPlugin>>();
const loaded = new Map<string, LoadedPlugin>();

/** A plug-in may be named by its AppID too. */
export function aliasOf(name: string): string {
  return session.plugins?.find(({ id }) => id === name)?.alias ?? name;
}

function failing(alias: string) {
  return (error: unknown): never => {
    const message = `The plug-in "${alias}" failed: ${messageOf(error)}`;

    throw Object.assign(new Error(message), { errMsg: `requirePlugin:fail ${message}` });
  };
}

/** What the declaration's `export` script gives the plug-in. */
async function loadExported(alias: string): Promise<unknown> {
  const { config } = session.app;
  const packages = [config, ...asList(config.subpackages), ...asList(config.subPackages)];

  for (const { root, plugins } of packages.map(asFields)) {
    const written = asText(asFields(asFields(plugins)[alias]).export).replace(/\.[jt]s$/, '');
    const stem = resolvePath('', `${asText(root)}/${written}`);

    if (!written) continue;

    await loadPackageOf(stem);

    const path = [`${stem}.js`, `${stem}.ts`].find((one) => modules.has(one));

    if (path) return attempt(() => loadModule(path), null);
  }

  return undefined;
}

async function open(alias: string): Promise<LoadedPlugin> {
  const send = (message: PeerMessage) =>
    host.call('tellPlugin', alias, message).catch(failing(alias));
  const peer = peers.get(alias) ?? createPeer(send, false);

  peers.set(alias, peer);

  const opened = await host.call('openPlugin', alias, peer.encode(await loadExported(alias)));
  const plugin = { ...opened, exports: peer.decode(opened.exports) };

  loaded.set(alias, plugin);

  return plugin;
}

export function loadPlugin(alias: string): Promise<LoadedPlugin> {
  const opening = loading.get(alias) ?? open(alias).catch(failing(alias));

  loading.set(alias, opening);
  opening.catch(() => loading.delete(alias));

  return opening;
}

export async function answerPlugin(alias: string, message: PeerMessage) {
  const peer = peers.get(alias);

  if (!peer) throw new Error('the plug-in is not running');

  return peer.answer(message);
}

const requireLater = async (name: unknown) => (await loadPlugin(aliasOf(asText(name)))).exports;

/** It never throws, so that a page whose plug-in is absent still opens. */
export const requirePlugin = Object.assign(
  (name: unknown, success?: Callback, fail?: Callback) => {
    if (success) return void requireLater(name).then(success, fail);

    const plugin = loaded.get(aliasOf(asText(name)));

    return plugin ? plugin.exports : pending(requireLater(name), warnOfMisuse);
  },
  { async: requireLater },
);

/** The plug-ins that the scripts of a page, its components and the app require by name. */
function pluginsRequiredBy(route: string): string[] {
  const reached = new Set([units.get(route), appUnitFor(route)]);
  const scripts = new Set<string>();

  // A set's iterator also visits what is added on the way.
  for (const unit of reached) {
    if (unit?.script) scripts.add(unit.script);

    for (const used of Object.values(unit?.using ?? {})) reached.add(units.get(used));
  }

  for (const path of scripts) {
    for (const linked of Object.values(modules.get(path)?.links ?? {})) scripts.add(linked);
  }

  return [...scripts].flatMap((path) => {
    const source = String(modules.get(path)?.factory);

    return [...source.matchAll(/\brequirePlugin\(\s*["'`]([^"'`]+)["'`]\s*\)/g)].map(
      ([, name = '']) => aliasOf(name),
    );
  });
}

/** Loads them ahead of the page, so that the values that they export are there at once. */
export async function preloadPlugins(route: string): Promise<void> {
  const aliases = pluginsRequiredBy(route).filter((alias) => !loaded.has(alias));

  if (aliases.length === 0) return;

  await Promise.race([
    Promise.allSettled(aliases.map(loadPlugin)),
    new Promise((resolve) => setTimeout(resolve, patienceMs)),
  ]);
}
