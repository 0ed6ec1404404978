import type { Translate } from '@/components/tenancy/access/titled';
import {
  analyticsPages,
  developmentPages,
  pagesFor,
  paymentPages,
  programTabs,
} from '@/components/tenancy/programs/program-pages';
import type { Destination } from '@/components/ui/shell/destinations';
import { paths } from '@/server/core/console-paths';
import { keywordsOf } from './page-keywords';
import type { OpenProgram } from './places';

/** A program's tabs, each followed by the pages under it. The first of those is the tab itself. */
export function programDestinations(
  t: Translate,
  { appid, name, kind }: OpenProgram,
): Destination[] {
  const inner = pagesFor(kind, [...analyticsPages, ...paymentPages, ...developmentPages]);

  return pagesFor(kind, programTabs)
    .flatMap((tab) => [
      tab,
      ...inner.filter(({ path }) => tab.path && path.startsWith(`${tab.path}/`)),
    ])
    .map((page) => ({
      href: paths.program(appid) + page.path,
      label: t(`programs.pages.${page.name}`),
      description: name,
      keywords: keywordsOf(t, 'program', page.name),
    }));
}
