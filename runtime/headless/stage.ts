import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { BrowserContext } from 'playwright';
import type { ProgramManifest } from '@/runtime/host/types';
import { readIndex } from '@/toolchain/bundle/packed-paths';
import type { LocalPlugin } from '@/toolchain/plugins/build-project';
import type { PackageFacts, ProgramKind } from '@/toolchain/report';

/** No name server knows it. Its files are answered from inside the browser's context. */
export const stageUrl = 'https://stage.invalid/';

const stagePage = `<!doctype html><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<body style="margin:0"><div id="stage" style="width:100vw;height:100vh"></div>`;

export interface StageFiles {
  /** `dist/runtime`. */
  runtimeDir: string;
  /** Where the packages were written. */
  packageDir: string;
  facts: PackageFacts;
  /** Their packages are in `packageDir` too. */
  plugins?: LocalPlugin[];
}

/** Serves an empty page, the runtime, and each package as `/package?root=`. */
export async function serveStage(
  context: BrowserContext,
  { runtimeDir, packageDir, facts, plugins = [] }: StageFiles,
): Promise<void> {
  await context.route(`${stageUrl}**`, async (route) => {
    const { pathname, searchParams } = new URL(route.request().url());
    const owner = plugins.find(({ alias }) => alias === searchParams.get('plugin'))?.facts ?? facts;
    const built = owner.packages.find(({ root }) => root === searchParams.get('root'));

    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body: stagePage });
    if (built)
      return route.fulfill({ body: await readFile(join(packageDir, `${built.hash}.zip`)) });
    if (pathname === '/host.js' || pathname === '/frame.js')
      return route.fulfill({ path: join(runtimeDir, pathname) });

    return route.abort();
  });
}

export function readKind({ packageDir, facts }: StageFiles): ProgramKind {
  return readIndex(join(packageDir, `${facts.packages[0]?.hash}.zip`)).kind;
}

/** A program that no superapp knows has no domains. */
export function localManifest(
  kind: ProgramKind,
  facts: PackageFacts,
  plugins: LocalPlugin[] = [],
): ProgramManifest {
  return {
    id: facts.declaredId ?? 'local',
    name: 'This program',
    version: facts.declaredVersion ?? '0.0.0',
    kind,
    status: 'preview',
    permissions: facts.permissions,
    domains: {
      request: [],
      socket: [],
      upload: [],
      download: [],
      webView: [],
      allowed: [],
      blocked: [],
    },
    plugins: plugins.map(({ alias, id, version, facts: own }) => ({
      ...localManifest('plugin', own),
      ...{ alias, id, version, name: alias, status: 'live' },
    })),
    subpackages: facts.packages
      .slice(1)
      .map(({ name, root, independent }) => ({ name, root, independent })),
  };
}
