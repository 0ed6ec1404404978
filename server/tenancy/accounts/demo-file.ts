import { readFile, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Role } from '@/server/tenancy/access/roles';

export interface DemoPerson {
  email: string;
  password: string;
  token: string;
}

interface DemoItem {
  productId: string;
  name: string;
  price: number;
  currency: string;
}

export interface DemoSeller {
  /** The live one. */
  appKey: string;
  sandboxAppKey: string;
  /** The first of `items`, all of which are released. */
  item: DemoItem;
  items: DemoItem[];
}

export interface DemoProgram extends DemoSeller {
  appid: string;
  secret: string;
  pushToken: string;
  pushAesKey: string;
  backendUrl?: string;
}

/** `demo.json`, from which scripts learn the demo's addresses and credentials. */
export interface DemoFile {
  url: string;
  superapp: {
    id: string;
    userTokenSecret: string;
    signingKey: string;
    dataKey: string;
    endUsers: string[];
    backendUrl?: string;
  };
  team: { id: string };
  people: Record<Role, DemoPerson>;
  programs: { shop: DemoProgram & { templateId: string }; game: DemoProgram };
}

export function demoFilePath(dataDir: string): string {
  return join(dataDir, 'demo.json');
}

export async function readDemoFile(dataDir: string): Promise<DemoFile | null> {
  try {
    return JSON.parse(await readFile(demoFilePath(dataDir), 'utf8'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return null;
    throw error;
  }
}

export async function writeDemoFile(dataDir: string, demo: DemoFile): Promise<void> {
  const path = demoFilePath(dataDir);
  await writeFile(`${path}.partial`, `${JSON.stringify(demo, null, 2)}\n`, { mode: 0o600 });
  await rename(`${path}.partial`, path);
}

/** One-click sign-in sends these through the ordinary password check, so there is no back door. */
export async function readDemoAccounts(dataDir: string) {
  const people = (await readDemoFile(dataDir))?.people ?? {};

  return (Object.entries(people) as [Role, DemoPerson][]).map(([role, { email, password }]) => ({
    role,
    email,
    password,
  }));
}

/** Null outside the demo. `appUrl` is the sample superapp. */
export async function describeDemo({ demo, dataDir }: { demo: boolean; dataDir: string }) {
  return demo ? { appUrl: (await readDemoFile(dataDir))?.superapp.backendUrl } : null;
}
