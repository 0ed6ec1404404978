import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packageRoot } from '@/server/package-root';

const inShell = readdirSync(join(packageRoot, 'app', '(console)'), { recursive: true });

/** Every page that a signed-in person can have, such as `/programs/[appid]/versions`. */
export const consoleRoutes = ['page.tsx', ...inShell.map(String)]
  .filter((file) => file.endsWith('page.tsx'))
  .map((file) => join('/', dirname(file)));

export function routeOf(path: string) {
  return consoleRoutes.find((route) =>
    new RegExp(`^${route.replaceAll(/\[\w+\]/g, '[^/]+')}$`).test(path),
  );
}
