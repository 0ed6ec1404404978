import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const FOLDERS = ['app', 'components', 'messages', 'public'];
const ROOT_FILES = [
  'next.config.mjs',
  'postcss.config.mjs',
  'tsconfig.json',
  'package-lock.json',
  'proxy.ts',
  'instrumentation.ts',
  'instrumentation-client.ts',
];

/** A hash of all that Next builds from: its own folders, and whatever they import from others. */
export async function fingerprintConsole(root: string): Promise<string> {
  const own = [...ROOT_FILES, ...FOLDERS.flatMap((folder) => listFolder(root, folder))].filter(
    (path) => !/\.test\.tsx?$/.test(path) && isFile(join(root, path)),
  );
  const inputs = new Set([...own, ...(await findImports(root, own))]);

  const hash = createHash('sha256');
  for (const path of [...inputs].sort()) {
    const content = readFileSync(join(root, path));
    hash.update(`${path}\0${content.length}\0`).update(content);
  }

  return hash.digest('hex');
}

function listFolder(root: string, folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];

  const paths = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });

  return paths.map((path) => join(folder, path));
}

function isFile(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
}

/** Type-only imports drop out, so a change to the server behind tRPC rebuilds nothing. */
async function findImports(root: string, files: string[]): Promise<string[]> {
  const modules = files.filter((path) => /(?<!\.d)\.tsx?$/.test(path));
  const imports = modules.map((path) => `import ${JSON.stringify(`./${path}`)};`);

  const { metafile } = await build({
    absWorkingDir: root,
    stdin: { contents: imports.join('\n'), resolveDir: root },
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    external: ['*.css', '*.svg', '*.png', '*.jpg', '*.webp', '*.woff2'],
    metafile: true,
    write: false,
    logLevel: 'silent',
  });

  return Object.keys(metafile.inputs).filter((path) => isFile(join(root, path)));
}
