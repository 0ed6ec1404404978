import { getTranslations } from 'next-intl/server';
import { PageNotFound } from '@/components/ui/page-problems';

export async function generateMetadata() {
  const t = await getTranslations('ui.notFound');
  return { title: t('title') };
}

export default function NotFound() {
  return (
    <main className="grid min-h-dvh place-items-center bg-canvas">
      <PageNotFound />
    </main>
  );
}
