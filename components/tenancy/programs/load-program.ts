import type { Metadata } from 'next';
import { getTranslations } from 'next-intl/server';
import type { Messages } from '@/messages/catalogues';
import { load } from '@/server/entry/console/prefetch';

export type ProgramRoute = { params: Promise<{ appid: string }> };

export async function loadProgram({ params }: ProgramRoute) {
  const { appid } = await params;
  return load((trpc) => trpc.programs.get.queryOptions({ appid }));
}

/** The `generateMetadata` of one of a program's pages. */
export function programTitle(page: keyof Messages['programs']['pages']) {
  return async (route: ProgramRoute): Promise<Metadata> => {
    const t = await getTranslations('programs.pages');
    const { name } = await loadProgram(route);

    return { title: `${t(page)} · ${name}` };
  };
}
